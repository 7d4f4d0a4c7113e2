package org.cloister.report.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.cloister.api.Image;
import org.cloister.numerics.internal.Statistics;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Words;

/** The levels at which an image is contoured, in Jy per pixel, and a sentence that says so. */
record ContourLevels(Image image, List<Double> levels, String inWords) {
    /** Without a noise to go by, contours start where the scale has reached this share of its colours. */
    private static final double FIRST_COLOUR = 0.06;

    /** They start no lower than this share of the peak, under which a model holds little but its prior. */
    private static final double FAINTEST_SHARE = 1e-3;

    /** A map in which a smaller share of the pixels is negative has no noise in it. */
    private static final double NEGATIVE_SHARE = 0.1;

    /** The median of |x| for a unit Gaussian. */
    private static final double MEDIAN_DEVIATION = 0.6745;

    /** No map has more, and less noise than that is the rounding of a blur. */
    private static final double GREATEST_DYNAMIC_RANGE = 1e7;

    /** They double from a chosen level, from three times the noise, or from where the stretch shows the image. */
    static ContourLevels of(
            Image image, List<Double> percents, OptionalDouble noise, Stretch stretch, BrightnessUnit unit) {
        double peak = Math.abs(Frames.peakValue(image));
        if (percents.size() > 1) {
            return new ContourLevels(
                    image,
                    percents.stream().map(percent -> percent / 100 * peak).toList(),
                    percents.stream()
                                    .map(Words::number)
                                    .collect(Collectors.joining(", ", "Contours are at ", "% of the peak, "))
                            + unit.inWords(peak) + ".");
        }
        boolean fromNoise = percents.isEmpty() && noise.isPresent();
        double lowest = fromNoise
                ? Picture.FIRST_CONTOUR_SIGMAS * noise.getAsDouble()
                : peak * (percents.isEmpty() ? firstShare(stretch) : percents.get(0) / 100);
        List<Double> levels = new ArrayList<>(List.of(-lowest));
        for (double level = lowest; level < peak; level *= 2) {
            levels.add(level);
        }
        boolean hasNegative = Arrays.stream(image.toArray()).anyMatch(pixel -> pixel < -lowest);
        return new ContourLevels(
                image,
                levels,
                "Contours double from " + unit.inWords(lowest) + ", which is "
                        + (fromNoise ? "three times the noise" : Words.percent(lowest / peak) + " of the peak")
                        + (hasNegative ? "; the dashed one is its negative." : "."));
    }

    /** The noise of a map from elsewhere, in Jy per pixel. Its negative pixels hold none of the source. */
    static OptionalDouble noiseOf(Image image) {
        double[] negative =
                Arrays.stream(image.toArray()).filter(pixel -> pixel < 0).toArray();
        double noise = -Statistics.median(negative) / MEDIAN_DEVIATION;
        return negative.length > NEGATIVE_SHARE * image.grid().size()
                        && noise * GREATEST_DYNAMIC_RANGE > Frames.peakValue(image)
                ? OptionalDouble.of(noise)
                : OptionalDouble.empty();
    }

    /** The least of the positive levels; infinite if there is none. */
    double lowest() {
        return levels.stream().filter(level -> level > 0).min(Double::compare).orElse(Double.POSITIVE_INFINITY);
    }

    /** A map on the same grid, with NaN outside the lowest contour. */
    Image blankOutside(Image map) {
        double[] contoured = image.toArray();
        double[] pixels = map.toArray();
        double lowest = lowest();
        Arrays.setAll(pixels, i -> contoured[i] > lowest ? pixels[i] : Double.NaN);
        return map.withPixels(pixels);
    }

    private static double firstShare(Stretch stretch) {
        double share = 0.5;
        while (stretch.level(share / 2) > FIRST_COLOUR && share > FAINTEST_SHARE) {
            share /= 2;
        }
        return share;
    }
}
