package org.cloister.nfft;

import static org.cloister.numerics.internal.BatchFft.ENTRY;
import static org.cloister.numerics.internal.Kernels.BLOCK;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.cloister.api.plugin.Workers;
import org.cloister.numerics.internal.BatchFft;
import org.cloister.numerics.internal.Kernels;

/**
 * The band by a pruned FFT: only the image's own rows are transformed along x, two real rows to one complex sequence,
 * and only the band's cells along y. The adjoint uses the same FFT, and reads its result at negative frequencies.
 */
final class FftSpectrum implements Spectrum {
    /** For each point of an FFT and each of its log₂ stages, copying included. */
    private static final double SECONDS_PER_BUTTERFLY = Kernels.BEST.isSimd() ? 5e-10 : 1.3e-9;

    /** Shorter work stays on one thread, since waking the others would take much of what they save. */
    private static final double LEAST_SHARED_SECONDS = 3e-4;

    /** Rows are interleaved in stretches of this length, so that what is read and written stays in the cache. */
    private static final int TILE_COLUMNS = 64;

    private final Axis x;
    private final Axis y;
    private final int lineLength;
    private final Workers workers;
    private final double[] correctionsX;
    private final double[] correctionsY;
    private final Desk[] desks;

    /** The image transformed along x only: for each block of cells, an entry for each row. */
    private final double[][] halfway;

    /** Where the adjoint's FFT along x leaves each column. */
    private final int[] columnEntries;

    private interface Stretch {
        void visit(int row, int fromColumn, int toColumn);
    }

    /** What one thread works with. */
    @SuppressWarnings("ArrayRecordComponent") // The batch is scratch space.
    private record Desk(BatchFft alongX, BatchFft alongY, double[] batch) {}

    FftSpectrum(Layout layout, Workers workers, IntFunction<BatchFft> ffts) {
        x = layout.x();
        y = layout.y();
        lineLength = layout.lineLength();
        this.workers = seconds(layout) < LEAST_SHARED_SECONDS ? Workers.CALLER : workers;
        correctionsX = x.corrections(x.pixels(), x::offsetOf);
        correctionsY = y.corrections(y.pixels(), y::offsetOf);
        desks = new Desk[this.workers.threads()];
        Arrays.setAll(
                desks,
                thread -> new Desk(
                        ffts.apply(x.period()),
                        ffts.apply(y.period()),
                        new double[ENTRY * Math.max(x.period(), y.period())]));
        columnEntries = new int[x.pixels()];
        Arrays.setAll(columnEntries, column -> ENTRY * desks[0].alongX().entryOf(-x.offsetOf(column)));
        halfway = new double[lineLength / BLOCK][ENTRY * Kernels.roundUp(y.pixels(), ENTRY)];
    }

    static BatchFft quickestFft(int length) {
        return BatchFft.onSimd(length).orElseGet(() -> new JTransformsFft(length));
    }

    static double seconds(Layout layout) {
        return SECONDS_PER_BUTTERFLY
                * (layout.y().pixels() * butterflies(layout.x()) + 2 * layout.lineLength() * butterflies(layout.y()));
    }

    /** An odd stage costs about one more of two. */
    private static double butterflies(Axis axis) {
        int oddStages = BatchFft.oddFactors(axis.period()).size();
        return axis.period() * (Math.log(axis.period()) / Math.log(2) + oddStages);
    }

    @Override
    public boolean isCentered() {
        return false;
    }

    @Override
    public void forward(double[] pixels, double[] plane) {
        workers.run(
                Kernels.blocks(y.pixels(), ENTRY), (task, thread) -> forwardRows(pixels, task * ENTRY, desks[thread]));
        workers.run(halfway.length, (block, thread) -> forwardCells(block, desks[thread], plane));
    }

    @Override
    public void adjoint(double[] plane, double[] pixels) {
        workers.run(halfway.length, (block, thread) -> adjointCells(plane, block, desks[thread]));
        workers.run(
                Kernels.blocks(y.pixels(), ENTRY), (task, thread) -> adjointRows(task * ENTRY, desks[thread], pixels));
    }

    /** With Z the transform of a + ib, a's is (Z(k) + conj Z(−k))/2 and b's is (Z(k) − conj Z(−k))/2i. */
    private void forwardRows(double[] pixels, int firstRow, Desk desk) {
        double[] batch = desk.batch();
        Arrays.fill(batch, 0);
        inTiles(firstRow, (row, from, to) -> {
            double factor = 0.5 * correctionsY[row];
            for (int column = from; column < to; column++) {
                batch[ENTRY * x.wrapped(x.offsetOf(column)) + row - firstRow] =
                        factor * correctionsX[column] * pixels[row * x.pixels() + column];
            }
        });

        desk.alongX().transform(batch);
        for (int cell = 0; cell < lineLength; cell++) {
            int plus = ENTRY * desk.alongX().entryOf(x.firstCell() + cell);
            int minus = ENTRY * desk.alongX().entryOf(-x.firstCell() - cell);
            double[] values = halfway[cell / BLOCK];
            for (int lane = 0; lane < BLOCK; lane++) {
                int a = ENTRY * (firstRow + lane) + cell % BLOCK;
                int b = a + ENTRY * BLOCK;
                values[a] = batch[plus + lane] + batch[minus + lane];
                values[a + BLOCK] = batch[plus + BLOCK + lane] - batch[minus + BLOCK + lane];
                values[b] = batch[plus + BLOCK + lane] + batch[minus + BLOCK + lane];
                values[b + BLOCK] = batch[minus + lane] - batch[plus + lane];
            }
        }
    }

    private void adjointRows(int firstRow, Desk desk, double[] pixels) {
        double[] batch = desk.batch();
        Arrays.fill(batch, 0);
        for (int cell = 0; cell < x.cells(); cell++) {
            int plus = ENTRY * x.wrapped(x.firstCell() + cell);
            int minus = ENTRY * x.wrapped(-x.firstCell() - cell);
            double[] values = halfway[cell / BLOCK];
            for (int lane = 0; lane < BLOCK; lane++) {
                int a = ENTRY * (firstRow + lane) + cell % BLOCK;
                int b = a + ENTRY * BLOCK;
                batch[plus + lane] += values[a] - values[b + BLOCK];
                batch[minus + lane] += values[a] + values[b + BLOCK];
                batch[plus + BLOCK + lane] += values[b] + values[a + BLOCK];
                batch[minus + BLOCK + lane] += values[b] - values[a + BLOCK];
            }
        }
        desk.alongX().transform(batch);
        inTiles(firstRow, (row, from, to) -> {
            double factor = 0.5 * correctionsY[row];
            for (int column = from; column < to; column++) {
                pixels[row * x.pixels() + column] +=
                        factor * correctionsX[column] * batch[columnEntries[column] + row - firstRow];
            }
        });
    }

    /** Visits a batch's rows a stretch at a time, so that both sides of the transposition stay in the cache. */
    private void inTiles(int firstRow, Stretch stretch) {
        for (int from = 0; from < x.pixels(); from += TILE_COLUMNS) {
            for (int row = firstRow; row < Math.min(y.pixels(), firstRow + ENTRY); row++) {
                stretch.visit(row, from, Math.min(x.pixels(), from + TILE_COLUMNS));
            }
        }
    }

    private void forwardCells(int block, Desk desk, double[] plane) {
        double[] batch = desk.batch();
        int below = -y.offsetOf(0);
        int above = y.pixels() - below;
        System.arraycopy(halfway[block], ENTRY * below, batch, 0, ENTRY * above);
        Arrays.fill(batch, ENTRY * above, ENTRY * (y.period() - below), 0);
        System.arraycopy(halfway[block], 0, batch, ENTRY * (y.period() - below), ENTRY * below);
        desk.alongY().transform(batch);
        for (int line = 0; line < y.cells(); line++) {
            int entry = ENTRY * desk.alongY().entryOf(y.firstCell() + line);
            int at = 2 * line * lineLength + block * BLOCK;
            System.arraycopy(batch, entry, plane, at, BLOCK);
            System.arraycopy(batch, entry + BLOCK, plane, at + lineLength, BLOCK);
        }
    }

    private void adjointCells(double[] plane, int block, Desk desk) {
        double[] batch = desk.batch();
        Arrays.fill(batch, 0);
        for (int line = 0; line < y.cells(); line++) {
            int entry = ENTRY * y.wrapped(y.firstCell() + line);
            int at = 2 * line * lineLength + block * BLOCK;
            for (int lane = 0; lane < BLOCK; lane++) {
                batch[entry + lane] += plane[at + lane];
                batch[entry + BLOCK + lane] += plane[at + lineLength + lane];
            }
        }
        desk.alongY().transform(batch);
        for (int row = 0; row < y.pixels(); row++) {
            System.arraycopy(
                    batch, ENTRY * desk.alongY().entryOf(-y.offsetOf(row)), halfway[block], ENTRY * row, ENTRY);
        }
        Arrays.fill(halfway[block], ENTRY * y.pixels(), halfway[block].length, 0);
    }
}
