package org.cloister.engine.internal.verdict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.numerics.internal.Filters;

/**
 * How much an image claims. Few baselines let a patchy haze stand in for a part that lies elsewhere, and then fit it to
 * the noise, so that nothing shows in the residuals.
 *
 * @param patches its separate peaks
 * @param elements the least area, in square resolutions, that holds nearly all of its flux
 */
record Mottle(int patches, double elements) {
    /** Fainter peaks than this share of the brightest hold no flux that matters. */
    private static final double FAINTEST_PATCH = 0.004;

    private static final double NEARLY_ALL = 0.95;

    /** Those of eight stations. With more, real jets are as patchy. */
    private static final int FEW_BASELINES = 28;

    /** Tracks fix a number of elements that grows as the source's width, and its area as the square of that. */
    private static final double BASELINES_PER_WIDTH = 3.2;

    /** Like the last, this was set on simulated sparse arrays. */
    private static final double BASELINES_PER_PATCH = 3;

    static Mottle of(Image image, Angle resolution) {
        double[] sharp = Filters.blur(image, resolution.times(0.5)).toArray();
        double least = FAINTEST_PATCH * Arrays.stream(sharp).max().orElse(0);
        int width = image.grid().width();
        long patches = IntStream.range(width + 1, sharp.length - width - 1)
                .filter(i -> sharp[i] > least && Filters.isSummit(sharp, i, width))
                .count();
        double[] blurred = Filters.blur(image, resolution).toArray();
        Arrays.sort(blurred);
        double left = NEARLY_ALL * Arrays.stream(blurred).sum();
        int pixels = 0;
        while (left > 0 && pixels < blurred.length) {
            left -= blurred[blurred.length - ++pixels];
        }
        double pixel = image.grid().pixelSize().radians() / resolution.radians();
        return new Mottle((int) patches, pixels * pixel * pixel);
    }

    /** Smooth emission may be wide, and knots may be many, but not both. */
    boolean isBeyond(int baselines) {
        return baselines <= FEW_BASELINES
                && Math.sqrt(elements) > baselines / BASELINES_PER_WIDTH
                && patches > baselines / BASELINES_PER_PATCH;
    }
}
