package org.cloister.nfft;

import java.util.Arrays;
import org.cloister.api.plugin.Workers;
import org.cloister.numerics.internal.Kernels;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The band by a pruned FFT: only the image's own rows are transformed along x, two real rows to one complex transform,
 * and only the band's lines along y.
 */
final class FftSpectrum implements Spectrum {
    /** For each point of an FFT and each of its log₂ stages, copying included. */
    private static final double SECONDS_PER_BUTTERFLY = 9e-10;

    private static final double LEAST_SHARED_SECONDS = 3e-4;

    /** Enough rows that a task writes whole cache lines of {@link #halfway}. */
    private static final int PER_TASK = 8;

    private final Axis x;
    private final Axis y;
    private final int lineLength;
    private final Workers workers;
    private final double[] correctionsX;
    private final double[] correctionsY;
    private final DoubleFFT_1D fftX;
    private final DoubleFFT_1D fftY;
    private final double[][] scratch;

    /** The image transformed along x only: for each line, the complex value of each row, up to an even number. */
    private final double[][] halfway;

    FftSpectrum(Layout layout, Workers workers) {
        x = layout.x();
        y = layout.y();
        lineLength = layout.lineLength();
        this.workers = seconds(layout) < LEAST_SHARED_SECONDS ? Workers.CALLER : workers;
        correctionsX = x.corrections();
        correctionsY = y.corrections();
        fftX = new DoubleFFT_1D(x.period());
        fftY = new DoubleFFT_1D(y.period());
        scratch = new double[this.workers.threads()][2 * Math.max(x.period(), y.period())];
        halfway = new double[x.cells()][2 * Kernels.roundUp(y.pixels(), 2)];
    }

    static double seconds(Layout layout) {
        return SECONDS_PER_BUTTERFLY
                * (layout.y().pixels() * butterflies(layout.x())
                        + 2 * layout.x().cells() * butterflies(layout.y()));
    }

    private static double butterflies(Axis axis) {
        return (double) axis.period() * Integer.numberOfTrailingZeros(axis.period());
    }

    @Override
    public void forward(double[] pixels, double[] plane) {
        inTasks(Kernels.blocks(y.pixels(), 2), (pair, thread) -> forwardRows(pixels, 2 * pair, scratch[thread]));
        inTasks(x.cells(), (line, thread) -> forwardLine(line, scratch[thread], plane));
    }

    @Override
    public void adjoint(double[] plane, double[] pixels) {
        inTasks(x.cells(), (line, thread) -> adjointLine(plane, line, scratch[thread]));
        inTasks(Kernels.blocks(y.pixels(), 2), (pair, thread) -> adjointRows(2 * pair, scratch[thread], pixels));
    }

    private void inTasks(int count, Workers.Task each) {
        workers.run(Kernels.blocks(count, PER_TASK), (task, thread) -> {
            for (int index = task * PER_TASK; index < Math.min(count, (task + 1) * PER_TASK); index++) {
                each.run(index, thread);
            }
        });
    }

    /** With Z the transform of a + ib, a's is (Z(k) + conj Z(−k))/2 and b's is (Z(k) − conj Z(−k))/2i. */
    private void forwardRows(double[] pixels, int row, double[] buffer) {
        Arrays.fill(buffer, 0);
        for (int part = 0; part < Math.min(2, y.pixels() - row); part++) {
            int start = (row + part) * x.pixels();
            for (int column = 0; column < x.pixels(); column++) {
                buffer[index(x.offsetOf(column), x) + part] = 0.5 * correctionsX[column] * pixels[start + column];
            }
        }
        fftX.complexInverse(buffer, false);
        for (int line = 0; line < halfway.length; line++) {
            int plus = index(x.firstCell() + line, x);
            int minus = index(-x.firstCell() - line, x);
            double[] values = halfway[line];
            values[2 * row] = buffer[plus] + buffer[minus];
            values[2 * row + 1] = buffer[plus + 1] - buffer[minus + 1];
            values[2 * row + 2] = buffer[plus + 1] + buffer[minus + 1];
            values[2 * row + 3] = buffer[minus] - buffer[plus];
        }
    }

    private void adjointRows(int row, double[] buffer, double[] pixels) {
        Arrays.fill(buffer, 0);
        for (int line = 0; line < halfway.length; line++) {
            int plus = index(x.firstCell() + line, x);
            int minus = index(-x.firstCell() - line, x);
            double[] values = halfway[line];
            buffer[plus] += values[2 * row] - values[2 * row + 3];
            buffer[minus] += values[2 * row] + values[2 * row + 3];
            buffer[plus + 1] += values[2 * row + 2] + values[2 * row + 1];
            buffer[minus + 1] += values[2 * row + 2] - values[2 * row + 1];
        }
        fftX.complexForward(buffer);
        for (int part = 0; part < Math.min(2, y.pixels() - row); part++) {
            int start = (row + part) * x.pixels();
            for (int column = 0; column < x.pixels(); column++) {
                pixels[start + column] += 0.5 * correctionsX[column] * buffer[index(x.offsetOf(column), x) + part];
            }
        }
    }

    private void forwardLine(int line, double[] buffer, double[] plane) {
        Arrays.fill(buffer, 0);
        double[] values = halfway[line];
        for (int row = 0; row < y.pixels(); row++) {
            int at = index(y.offsetOf(row), y);
            buffer[at] = correctionsY[row] * values[2 * row];
            buffer[at + 1] = correctionsY[row] * values[2 * row + 1];
        }
        fftY.complexInverse(buffer, false);
        int start = 2 * line * lineLength;
        for (int cell = 0; cell < y.cells(); cell++) {
            int at = index(y.firstCell() + cell, y);
            plane[start + cell] = buffer[at];
            plane[start + lineLength + cell] = buffer[at + 1];
        }
        Arrays.fill(plane, start + y.cells(), start + lineLength, 0);
        Arrays.fill(plane, start + lineLength + y.cells(), start + 2 * lineLength, 0);
    }

    private void adjointLine(double[] plane, int line, double[] buffer) {
        Arrays.fill(buffer, 0);
        int start = 2 * line * lineLength;
        for (int cell = 0; cell < y.cells(); cell++) {
            int at = index(y.firstCell() + cell, y);
            buffer[at] += plane[start + cell];
            buffer[at + 1] += plane[start + lineLength + cell];
        }
        fftY.complexForward(buffer);
        double[] values = halfway[line];
        for (int row = 0; row < y.pixels(); row++) {
            int at = index(y.offsetOf(row), y);
            values[2 * row] = correctionsY[row] * buffer[at];
            values[2 * row + 1] = correctionsY[row] * buffer[at + 1];
        }
        Arrays.fill(values, 2 * y.pixels(), values.length, 0);
    }

    /** Where the real part of a periodic index lies in an FFT's buffer. */
    private static int index(int position, Axis axis) {
        return 2 * (position & (axis.period() - 1));
    }
}
