package org.cloister.nfft;

import static org.cloister.numerics.internal.BatchFft.ENTRY;
import static org.cloister.numerics.internal.Kernels.BLOCK;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.cloister.api.plugin.Workers;
import org.cloister.numerics.internal.BatchFft;
import org.cloister.numerics.internal.Entries;
import org.cloister.numerics.internal.Kernels;

/**
 * The band by a pruned FFT: only the image's own columns are transformed along y, two real ones to a complex sequence,
 * and only the band's cells along x. The adjoint uses the same FFT, and reads its result at negative frequencies.
 */
final class FftSpectrum {
    /** For each point of an FFT and each of its log₂ stages, copying included. */
    private static final double SECONDS_PER_BUTTERFLY = Kernels.BEST.isSimd() ? 5e-10 : 1.3e-9;

    private final Axis x;
    private final Axis y;
    private final int lineLength;
    private final Kernels kernels;
    private final Workers workers;
    private final Desk[] desks;
    private final Places columns;
    private final Places rows;
    private final Places lines;
    private final Places cells;

    /** The image transformed along y only: for each block of cells, an entry for each column. */
    private final double[][] halfway;

    /** What one thread works with. */
    @SuppressWarnings("ArrayRecordComponent") // The batch is scratch space.
    private record Desk(BatchFft alongX, BatchFft alongY, double[] batch) {}

    /**
     * Where each of some positions on an axis lies: in its own array, in a batch before the FFT, and after it at its
     * frequency and at the negative of that.
     */
    @SuppressWarnings("ArrayRecordComponent") // It is private, and never compared.
    private record Places(int[] own, int[] before, int[] after, int[] mirrored, double[] factors) {
        static Places of(Axis axis, BatchFft fft, int first, int stride, double[] factors) {
            int count = factors.length;
            Places places = new Places(new int[count], new int[count], new int[count], new int[count], factors);
            for (int i = 0; i < count; i++) {
                places.own[i] = i * stride;
                places.before[i] = ENTRY * axis.wrapped(first + i);
                places.after[i] = ENTRY * fft.entryOf(first + i);
                places.mirrored[i] = ENTRY * fft.entryOf(-first - i);
            }
            return places;
        }
    }

    FftSpectrum(Layout layout, Kernels kernels, Workers workers, IntFunction<BatchFft> ffts) {
        x = layout.x();
        y = layout.y();
        lineLength = layout.lineLength();
        this.kernels = kernels;
        this.workers = workers;
        desks = new Desk[this.workers.threads()];
        Arrays.setAll(
                desks,
                thread -> new Desk(
                        ffts.apply(x.period()),
                        ffts.apply(y.period()),
                        new double[ENTRY * Math.max(x.period(), y.period())]));
        double[] halved = y.corrections(y.pixels(), y::offsetOf);
        Arrays.setAll(halved, row -> halved[row] / 2);
        rows = Places.of(y, desks[0].alongY(), y.offsetOf(0), x.pixels(), halved);
        columns = Places.of(x, desks[0].alongX(), x.offsetOf(0), ENTRY, x.corrections(x.pixels(), x::offsetOf));
        cells = Places.of(y, desks[0].alongY(), y.firstCell(), 1, ones(lineLength));
        lines = Places.of(x, desks[0].alongX(), x.firstCell(), 0, ones(x.cells()));
        halfway = new double[lineLength / BLOCK][ENTRY * Kernels.roundUp(x.pixels(), ENTRY)];
    }

    static BatchFft quickestFft(int length) {
        return BatchFft.onSimd(length).orElseGet(() -> new JTransformsFft(length));
    }

    static double seconds(Layout layout) {
        return SECONDS_PER_BUTTERFLY * layout.x().pixels() * butterflies(layout.y()) + secondsAlongX(layout);
    }

    static double secondsAlongX(Layout layout) {
        return SECONDS_PER_BUTTERFLY * 2 * layout.lineLength() * butterflies(layout.x());
    }

    /** An odd stage costs about one more of two. */
    private static double butterflies(Axis axis) {
        int oddStages = BatchFft.oddFactors(axis.period()).size();
        return axis.period() * (Math.log(axis.period()) / Math.log(2) + oddStages);
    }

    /** The first half of the forward transform. */
    void forwardColumns(double[] pixels) {
        workers.run(
                Kernels.blocks(x.pixels(), ENTRY),
                (task, thread) -> forwardColumns(pixels, task * ENTRY, desks[thread]));
    }

    /** The second half, for one block of cells: an entry for each line. A block beyond the band is left alone. */
    void forwardCells(int block, int thread, Entries result) {
        if (block >= halfway.length) {
            return;
        }
        double[] batch = desks[thread].batch();
        clearPadding(x, batch);
        kernels.copyEntries(
                Entries.of(halfway[block], 0, columns.own()),
                columns.factors(),
                Entries.of(batch, 0, columns.before()));
        desks[thread].alongX().transform(batch);
        kernels.copyEntries(Entries.of(batch, 0, lines.after()), lines.factors(), result);
    }

    /** The first half of the adjoint, which every block needs. */
    void adjointCells(Entries values, int block, int thread) {
        if (block >= halfway.length) {
            return;
        }
        double[] batch = desks[thread].batch();
        Arrays.fill(batch, 0);
        kernels.addEntries(values, lines.factors(), Entries.of(batch, 0, lines.before()));
        desks[thread].alongX().transform(batch);
        kernels.copyEntries(
                Entries.of(batch, 0, columns.mirrored()),
                columns.factors(),
                Entries.of(halfway[block], 0, columns.own()));
        Arrays.fill(halfway[block], ENTRY * x.pixels(), halfway[block].length, 0);
    }

    /** The second half, which adds to the pixels. */
    void adjointColumns(double[] pixels) {
        workers.run(
                Kernels.blocks(x.pixels(), ENTRY),
                (task, thread) -> adjointColumns(task * ENTRY, desks[thread], pixels));
    }

    private void forwardColumns(double[] pixels, int first, Desk desk) {
        double[] batch = desk.batch();
        if (first + ENTRY <= x.pixels()) {
            clearPadding(y, batch);
            kernels.copyEntries(
                    Entries.of(pixels, first, rows.own()), rows.factors(), Entries.of(batch, 0, rows.before()));
        } else {
            Arrays.fill(batch, 0);
            for (int row = 0; row < y.pixels(); row++) {
                for (int lane = 0; lane < x.pixels() - first; lane++) {
                    batch[rows.before()[row] + lane] = rows.factors()[row] * pixels[rows.own()[row] + first + lane];
                }
            }
        }
        desk.alongY().transform(batch);
        for (int cell = 0; cell < lineLength; cell++) {
            separate(batch, cells.after()[cell], cells.mirrored()[cell], halfway[cell / BLOCK], at(first, cell));
        }
    }

    private void adjointColumns(int first, Desk desk, double[] pixels) {
        double[] batch = desk.batch();
        Arrays.fill(batch, 0);
        for (int cell = 0; cell < y.cells(); cell++) {
            int minus = ENTRY * y.wrapped(-y.firstCell() - cell);
            join(halfway[cell / BLOCK], at(first, cell), batch, cells.before()[cell], minus);
        }
        desk.alongY().transform(batch);
        if (first + ENTRY <= x.pixels()) {
            kernels.addEntries(
                    Entries.of(batch, 0, rows.mirrored()), rows.factors(), Entries.of(pixels, first, rows.own()));
        } else {
            for (int row = 0; row < y.pixels(); row++) {
                for (int lane = 0; lane < x.pixels() - first; lane++) {
                    pixels[rows.own()[row] + first + lane] += rows.factors()[row] * batch[rows.mirrored()[row] + lane];
                }
            }
        }
    }

    /** With Z the transform of a + ib, a's is (Z(k) + conj Z(−k))/2 and b's is (Z(k) − conj Z(−k))/2i. */
    private static void separate(double[] batch, int plus, int minus, double[] values, int first) {
        for (int lane = 0; lane < BLOCK; lane++) {
            double plusReal = batch[plus + lane];
            double plusImaginary = batch[plus + BLOCK + lane];
            double minusReal = batch[minus + lane];
            double minusImaginary = batch[minus + BLOCK + lane];
            int a = first + ENTRY * lane;
            int b = a + ENTRY * BLOCK;
            values[a] = plusReal + minusReal;
            values[a + BLOCK] = plusImaginary - minusImaginary;
            values[b] = plusImaginary + minusImaginary;
            values[b + BLOCK] = minusReal - plusReal;
        }
    }

    /** Adds the transpose of {@link #separate}. */
    private static void join(double[] values, int first, double[] batch, int plus, int minus) {
        for (int lane = 0; lane < BLOCK; lane++) {
            int a = first + ENTRY * lane;
            int b = a + ENTRY * BLOCK;
            double aReal = values[a];
            double aImaginary = values[a + BLOCK];
            double bReal = values[b];
            double bImaginary = values[b + BLOCK];
            batch[plus + lane] += aReal - bImaginary;
            batch[minus + lane] += aReal + bImaginary;
            batch[plus + BLOCK + lane] += bReal + aImaginary;
            batch[minus + BLOCK + lane] += bReal - aImaginary;
        }
    }

    /** Where a column has a cell's real part, in that cell's block of the halfway transform. */
    private static int at(int column, int cell) {
        return ENTRY * column + cell % BLOCK;
    }

    /** The entries between the image's upper half, which comes first, and its lower half. */
    private static void clearPadding(Axis axis, double[] batch) {
        Arrays.fill(batch, ENTRY * axis.offsetOf(axis.pixels()), ENTRY * (axis.period() + axis.offsetOf(0)), 0);
    }

    static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
