package org.cloister.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;

/** Takes from the data whichever of the field, pixels, prior size and flux a recipe leaves open. */
final class Defaults {
    /** The share of baselines that may be shorter than the field allows for. */
    private static final double SHORT_SHARE = 0.01;

    private static final double LEAST_RESOLUTIONS = 6;
    private static final double MOST_RESOLUTIONS = 160;
    private static final double PRIOR_SHARE_OF_FIELD = 0.4;

    /** Small fields are sampled finely, for super-resolution; large ones as coarsely as still fits the data. */
    private static final double FINE_SAMPLING = 8;

    private static final double COARSE_SAMPLING = 3;
    private static final int MOST_FINE_PIXELS = 128;
    private static final int PIXEL_STEP = 16;
    private static final int MOST_PIXELS = 2048;

    /** A search makes many images, so it gives up the longest baselines sooner. */
    private static final int MOST_SEARCH_PIXELS = 384;

    private Defaults() {}

    static Recipe withFieldOfPrior(Recipe recipe, Function<Path, Image> reader, Journal journal) {
        if (recipe.find(Settings.FOV).isPresent() || recipe.find(Settings.PRIOR).isEmpty()) {
            return recipe;
        }
        journal.explain(Settings.FOV.name(), "that of the prior image");
        return recipe.with(
                Settings.FOV,
                reader.apply(recipe.get(Settings.PRIOR)).grid().fieldOfView().rounded(6));
    }

    static Recipe fill(Recipe asked, Observation observation, Journal journal) {
        Recipe recipe = asked;
        Angle resolution = observation.resolution();
        if (recipe.find(Settings.FOV).isEmpty()) {
            recipe = recipe.with(Settings.FOV, fieldOf(observation));
            journal.explain(
                    Settings.FOV.name(),
                    "the fringe spacing of the shortest baselines between sites, within 6 to 160 resolutions");
        }
        Angle field = recipe.get(Settings.FOV);
        if (recipe.find(Settings.PIXELS).isEmpty()) {
            double resolutions = field.radians() / resolution.radians();
            double wanted =
                    Math.max(Math.min(FINE_SAMPLING * resolutions, MOST_FINE_PIXELS), COARSE_SAMPLING * resolutions);
            long pixels = Math.max(
                    2 * PIXEL_STEP,
                    PIXEL_STEP
                            * Math.round(
                                    Math.min(recipe.variants().isEmpty() ? MOST_PIXELS : MOST_SEARCH_PIXELS, wanted)
                                            / PIXEL_STEP));
            recipe = recipe.with(Settings.PIXELS, pixels);
            journal.explain(
                    Settings.PIXELS.name(),
                    "%.1f to the resolution of %s",
                    (double) pixels / resolutions,
                    resolution.rounded(3));
        }
        if (recipe.find(Settings.PRIOR_FWHM).isEmpty()
                && recipe.find(Settings.PRIOR).isEmpty()) {
            recipe = recipe.with(
                    Settings.PRIOR_FWHM, field.times(PRIOR_SHARE_OF_FIELD).rounded(3));
            journal.explain(Settings.PRIOR_FWHM.name(), "%.1f of the field", PRIOR_SHARE_OF_FIELD);
        }
        if (recipe.find(Settings.FLUX).isEmpty()) {
            recipe = recipe.with(
                    Settings.FLUX, rounded(ShortBaselines.of(observation).amplitude()));
            journal.explain(Settings.FLUX.name(), "the amplitude of the shortest baselines");
        }
        return recipe;
    }

    /** A measured flux to the digits that mean something. */
    static double rounded(double fluxJy) {
        if (!(fluxJy > 0 && Double.isFinite(fluxJy))) {
            throw new InputException("the shortest baselines show no flux; give the flux");
        }
        return toDigits(fluxJy, 4);
    }

    static double toDigits(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    /** In wavelengths, and in order. */
    static double[] lengthsBetweenSites(Observation observation) {
        Samples samples = observation.samples();
        Colocation colocation = Colocation.of(observation);
        return IntStream.range(0, samples.size())
                .filter(i -> !colocation.shareSite(samples.firstStation(i), samples.secondStation(i)))
                .mapToDouble(samples::length)
                .sorted()
                .toArray();
    }

    static Angle fieldOf(Observation observation) {
        Samples samples = observation.samples();
        double[] lengths = lengthsBetweenSites(observation);
        double resolutions =
                lengths.length == 0 ? 0 : samples.longestBaseline() / lengths[(int) (SHORT_SHARE * lengths.length)];
        return observation
                .resolution()
                .times(Math.max(LEAST_RESOLUTIONS, Math.min(MOST_RESOLUTIONS, resolutions)))
                .rounded(2);
    }
}
