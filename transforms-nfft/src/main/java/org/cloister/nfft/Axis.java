package org.cloister.nfft;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.numerics.internal.BatchFft;

/**
 * One axis of the image and of its oversampled spectrum.
 *
 * @param period the number of cells in a whole turn per pixel, which is the length of the FFT
 * @param firstCell the lowest cell that any point's kernel touches; it may be negative
 * @param cells the number of cells from there to the highest
 */
record Axis(int pixels, int period, int firstCell, int cells, GriddingKernel kernel) {
    /** The axis for points between two frequencies, in turns per pixel. */
    static Axis of(int pixels, int period, double lowest, double highest, int kernelWidth) {
        GriddingKernel kernel = GriddingKernel.of(kernelWidth, (double) period / pixels);
        int first = firstCellOf(lowest * period, kernel);
        return new Axis(pixels, period, first, firstCellOf(highest * period, kernel) + kernel.width() - first, kernel);
    }

    /** A pixel's whole-number distance from the middle pixel. */
    int offsetOf(int pixel) {
        return pixel - pixels / 2;
    }

    /** The phase in turns that a point still lacks after the plane, when pixels lie half a step off the centre. */
    double turnsLeftOut(double turnsPerPixel, boolean centered) {
        return pixels % 2 == 0 ? (centered ? Math.rint(turnsPerPixel) : turnsPerPixel) / 2 : 0;
    }

    /** The first cell of a point's kernel, counted from {@link #firstCell}. */
    int cellOf(double turns) {
        return firstCellOf(turns * period, kernel) - firstCell;
    }

    /** Writes the kernel's weights for a point, from its first cell on. */
    void weigh(double turns, double[] weights, int offset) {
        double start = firstCellOf(turns * period, kernel) - turns * period;
        for (int i = 0; i < kernel.width(); i++) {
            weights[offset + i] = kernel.at(start + i);
        }
    }

    /** What undoes the kernel at each of some distances from the origin, in pixels. */
    double[] corrections(int count, IntToDoubleFunction distance) {
        double[] frequencies = IntStream.range(0, count)
                .mapToDouble(i -> distance.applyAsDouble(i) / period)
                .toArray();
        return Arrays.stream(kernel.transformAt(frequencies))
                .map(value -> 1 / value)
                .toArray();
    }

    /** The number of cells from zero to the farthest. */
    int modes() {
        return Math.max(-firstCell, firstCell + cells - 1) + 1;
    }

    /** A factor from four up to some most, times a power of two: the least such period that oversamples enough. */
    static int periodFor(int pixels, double oversampling, int mostFactor) {
        int least = Integer.MAX_VALUE;
        for (int factor = 4; factor <= mostFactor; factor++) {
            int period = factor;
            while (period < oversampling * pixels) {
                period *= 2;
            }
            least = Math.min(least, period);
        }
        return least;
    }

    /** A position brought into the first period. */
    int wrapped(int position) {
        return BatchFft.wrapped(position, period);
    }

    private static int firstCellOf(double position, GriddingKernel kernel) {
        return (int) Math.ceil(position - kernel.width() / 2.0);
    }
}
