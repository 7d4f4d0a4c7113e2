package org.cloister.nfft;

import org.cloister.api.plugin.CostEstimate;
import org.cloister.api.plugin.TransformContext;

/**
 * The sizes of an NFFT3 plan.
 *
 * @param cutoff the window's half-width in cells, NFFT3's m
 */
record Nfft3Shape(int rows, int columns, int points, int cutoff) {
    /** The factor for which {@link #DIGITS_PER_CELL} holds. */
    static final int OVERSAMPLING = 2;

    /** At twofold oversampling, each cell of the Kaiser-Bessel window's half-width gains about two digits. */
    private static final double DIGITS_PER_CELL = 2;

    /** This and the next are rough costs, for choosing a transform. */
    private static final double SECONDS_PER_BUTTERFLY = 5e-9;

    private static final double SECONDS_PER_WINDOW_CELL = 4e-9;

    static Nfft3Shape of(TransformContext context, double tolerance) {
        int cutoff = 1 + (int) Math.ceil(-Math.log10(tolerance) / DIGITS_PER_CELL);
        return new Nfft3Shape(
                padded(context.grid().height(), cutoff),
                padded(context.grid().width(), cutoff),
                Math.max(1, context.pointCount()),
                cutoff);
    }

    CostEstimate cost() {
        double cells = (double) OVERSAMPLING * rows * OVERSAMPLING * columns;
        double window = 2.0 * cutoff + 2;
        return CostEstimate.of(
                SECONDS_PER_BUTTERFLY * cells * Math.log(cells) / Math.log(2)
                        + SECONDS_PER_WINDOW_CELL * points * window * window,
                Double.BYTES * (5 * cells + points * (2 * window + 8)));
    }

    /** NFFT3 needs even sizes that are wider than its window, and FFTW is quickest with small factors. */
    private static int padded(int pixels, int cutoff) {
        int least = Math.max(pixels, 2 * cutoff + 2);
        int unit = Math.max(2, Integer.highestOneBit(least) / 4);
        return (least + unit - 1) / unit * unit;
    }
}
