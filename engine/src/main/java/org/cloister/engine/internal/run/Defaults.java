package org.cloister.engine.internal.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.function.Function;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.calibration.ShortBaselines;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.search.FieldSizes;
import org.cloister.engine.internal.search.GriddedData;
import org.cloister.engine.internal.sky.Priors;
import org.cloister.numerics.internal.Kernels;

/** Takes from the data whichever of the field, pixels, prior size and flux are still open. */
public final class Defaults {
    /** Pixels to a resolution in a small field, where they are cheap and super-resolution needs them. */
    public static final double FINE_SAMPLING = 8;

    /** Fine sampling stops at this many pixels across, beyond which the grid and not the data sets the time. */
    private static final int MOST_FINE_PIXELS = 128;

    /** Two of the kernels' blocks, so that rows leave no scalar remainder. */
    private static final int PIXEL_STEP = 2 * Kernels.BLOCK;

    /** A fit on this grid holds 1.3 GB. A larger one must be asked for. */
    private static final int MOST_PIXELS = 2048;

    /** No flux scale is good to better than a part in a thousand. */
    private static final int FLUX_DIGITS = 4;

    private Defaults() {}

    static void takeFieldOfPrior(Choices choices, Function<Path, Image> reader) {
        if (choices.isOpen(Settings.FOV) && !choices.isOpen(Settings.PRIOR)) {
            Image prior = reader.apply(choices.plan().get(Settings.PRIOR));
            choices.set(Settings.FOV, prior.grid().fieldOfView().rounded(6), "that of the prior image");
        }
    }

    /** A field and a prior for a quick image, where no step has looked for better ones. */
    public static void suggestFieldAndPrior(Choices choices, Observation observation) {
        if (choices.isOpen(Settings.FOV)) {
            choices.suggest(Settings.FOV, FieldSizes.natural(observation), "%s", FieldSizes.naturalReason());
        }
        choices.suggest(
                Settings.PRIOR_FWHM,
                choices.plan().get(Settings.FOV).times(Priors.SHARE_OF_FIELD).rounded(3),
                "%.1f of the field",
                Priors.SHARE_OF_FIELD);
    }

    static void fill(Choices choices, Observation observation) {
        if (choices.isOpen(Settings.PRIOR)) {
            suggestFieldAndPrior(choices, observation);
        }
        Angle resolution = observation.resolution();
        Angle field = choices.plan().get(Settings.FOV);
        double resolutions = field.radians() / resolution.radians();
        long pixels = pixelsAcross(
                resolutions,
                FINE_SAMPLING,
                MOST_FINE_PIXELS,
                choices.plan().priors().isEmpty() ? MOST_PIXELS : GriddedData.MOST_SEARCH_PIXELS);
        choices.set(
                Settings.PIXELS,
                pixels,
                "%.1f to the resolution of %s",
                (double) pixels / resolutions,
                resolution.rounded(3));
        if (choices.isOpen(Settings.FLUX)) {
            choices.set(
                    Settings.FLUX,
                    roundedFlux(ShortBaselines.of(observation).amplitude()),
                    "the amplitude of the shortest baselines");
        }
        choices.acceptSuggestions();
    }

    /** A measured flux to the digits that mean something. */
    public static double roundedFlux(double fluxJy) {
        if (!(fluxJy > 0 && Double.isFinite(fluxJy))) {
            throw new InputException("the shortest baselines show no flux; give the flux");
        }
        return toDigits(fluxJy, FLUX_DIGITS);
    }

    public static double toDigits(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    /** A fine sampling, in pixels to a resolution, up to a number of pixels; beyond it a coarse one, up to the most. */
    public static long pixelsAcross(double resolutions, double sampling, int mostFine, int most) {
        double wanted = Math.max(Math.min(sampling * resolutions, mostFine), GriddedData.COARSE_SAMPLING * resolutions);
        return Math.max(2 * PIXEL_STEP, PIXEL_STEP * Math.round(Math.min(most, wanted) / PIXEL_STEP));
    }
}
