package org.cloister.nfft;

import static org.cloister.numerics.internal.Kernels.BLOCK;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;
import org.cloister.numerics.internal.BatchFft;
import org.cloister.numerics.internal.Entries;
import org.cloister.numerics.internal.Kernels;

/**
 * The transform through a window that slides along the plane, so that the plane is never held and the window stays in
 * the cache. It is two strips wide: one whose points are being served, and the next, into which their patches reach.
 * Each task slides over a range of strips and repeats one at its edge, so the bits do not depend on the ranges.
 */
final class FftNufft implements FourierOperator {
    /** Several ranges to a thread even out a slow core, and at this length the repeated strip costs little. */
    private static final int STRIPS_IN_RANGE = 12;

    private final Kernels kernels;
    private final Workers workers;
    private final FftSpectrum spectrum;
    private final Interpolator interpolator;
    private final int width;
    private final int blocksInStrip;
    private final int[] lineStarts;
    private final double[] ones;

    /** One entry of zeros, read for every line. */
    private final Entries zeros;

    /** One for each thread. */
    private final double[][] windows;

    /** Where each task's range of strips starts, and where the last ends. */
    private final int[] rangeStarts;

    FftNufft(TransformContext context, Layout layout, Kernels kernels, IntFunction<BatchFft> ffts) {
        this.kernels = kernels;
        workers = Interpolator.workersFor(context, layout.seconds(context.pointCount()));
        spectrum = new FftSpectrum(layout, kernels, workers, ffts);
        interpolator = new Interpolator(context, layout, Interpolator.Plane.WINDOW, kernels);
        width = layout.kernelWidth();
        blocksInStrip = width / BLOCK;
        lineStarts = new int[layout.lines()];
        Arrays.setAll(lineStarts, line -> 4 * width * line);
        ones = FftSpectrum.ones(lineStarts.length);
        zeros = Entries.of(new double[BatchFft.ENTRY], 0, new int[lineStarts.length]);
        windows = new double[workers.threads()][4 * width * layout.lines()];
        rangeStarts = rangesOfEqualTime(layout, context.pointCount());
    }

    @Override
    public void forward(double[] pixels, VisibilityBuffer visibilities) {
        spectrum.forwardColumns(pixels);
        workers.run(rangeStarts.length - 1, (range, thread) -> {
            for (int strip = rangeStarts[range] - 1; strip < rangeStarts[range + 1]; strip++) {
                slide(windows[thread]);
                for (int k = 0; k < blocksInStrip; k++) {
                    spectrum.forwardCells((strip + 1) * blocksInStrip + k, thread, blockOf(windows[thread], 1, k));
                }
                if (strip >= rangeStarts[range]) {
                    interpolator.gather(strip, windows[thread], visibilities);
                }
            }
        });
    }

    @Override
    public void adjoint(VisibilityBuffer visibilities, double[] pixels) {
        interpolator.collect(visibilities);
        workers.run(rangeStarts.length - 1, (range, thread) -> {
            double[] window = windows[thread];
            Arrays.fill(window, 0);
            for (int strip = Math.max(0, rangeStarts[range] - 1); strip < rangeStarts[range + 1]; strip++) {
                interpolator.scatter(strip, window);
                for (int k = 0; k < blocksInStrip && strip >= rangeStarts[range]; k++) {
                    spectrum.adjointCells(blockOf(window, 0, k), strip * blocksInStrip + k, thread);
                }
                slide(window);
                for (int k = 0; k < blocksInStrip; k++) {
                    kernels.copyEntries(zeros, ones, blockOf(window, 1, k));
                }
            }
        });
        spectrum.adjointColumns(pixels);
    }

    /** Moves the second strip into the place of the first. */
    private void slide(double[] window) {
        for (int k = 0; k < blocksInStrip; k++) {
            kernels.copyEntries(blockOf(window, 1, k), ones, blockOf(window, 0, k));
        }
    }

    private Entries blockOf(double[] window, int strip, int block) {
        return new Entries(window, strip * width + block * BLOCK, lineStarts, 2 * width);
    }

    private int[] rangesOfEqualTime(Layout layout, int points) {
        int strips = interpolator.stripCount();
        int ranges =
                workers.threads() == 1 ? 1 : Math.min(strips, Math.max(workers.threads(), strips / STRIPS_IN_RANGE));
        double forStrip = FftSpectrum.secondsAlongX(layout) / strips;
        double share = (forStrip * strips + Interpolator.seconds(layout, points)) / ranges;
        int[] starts = new int[ranges + 1];
        for (int range = 1; range < ranges; range++) {
            int strip = starts[range - 1] + 1;
            while (strip < strips - (ranges - range)
                    && forStrip * strip + Interpolator.seconds(layout, interpolator.pointsBefore(strip))
                            < share * range) {
                strip++;
            }
            starts[range] = strip;
        }
        starts[ranges] = strips;
        return starts;
    }
}
