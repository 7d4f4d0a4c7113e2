package org.cloister.sky.scattering;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialRound;
import org.cloister.numerics.internal.Filters;

/** Fits the source behind a screen: first under the diffractive kernel alone, and then with the screen's ripples. */
final class ScatteringMode implements Mode {
    private static final String KERNEL = "scattering";
    private static final String SCREEN = "screen";

    /** Refraction adds about 1% of the flux, which outshines a resolved source where the kernel leaves less. */
    private static final double LEAST_KERNEL = 0.03;

    /** The fit starts from an image that fits, so it has only the ripples to settle. */
    private static final int ITERATIONS = 200;

    /** That image is the prior, after a blur by so many resolutions, so that its finest detail may go to the screen. */
    private static final double PRIOR_BLUR = 0.25;

    /** The prior stays above this share of its peak, as an image model needs. */
    private static final double PRIOR_FLOOR = 1e-6;

    /** Ripples times samples. Each takes 32 bytes, and is read twice in every iteration. */
    private static final int MOST_PRODUCTS = 2_000_000;

    private final LineOfSight sight;

    ScatteringMode(LineOfSight sight) {
        this.sight = sight;
    }

    @Override
    public int iterations() {
        return ITERATIONS;
    }

    @Override
    public void prepare(ModeContext context) {
        Observation data = context.observation();
        if (!data.hasStationGains()) {
            throw new InputException("interstellar scattering is for radio data, and these are optical");
        }
        double[] kernel = Diffraction.kernelAt(sight, data);
        Observation seen = data.select(i -> kernel[i] >= LEAST_KERNEL);
        int hidden = kernel.length - seen.samples().size();
        if (hidden == kernel.length) {
            throw new InputException("at this wavelength the screen hides the source from every baseline");
        }
        if (hidden > 0) {
            context.replaceObservation(seen);
            context.warn(String.format(
                    Locale.ROOT,
                    "the screen hides the source from the longest baselines: %d of %d visibilities, where it leaves "
                            + "under %.0f%%, see mostly its ripples and were left out",
                    hidden,
                    kernel.length,
                    100 * LEAST_KERNEL));
        }
        if (sight.isGalacticCentre() && !context.modes().contains("movie")) {
            context.choose("variability", "possible", "Sgr A* is known to vary");
        }
        context.addCorruption(KERNEL, bound -> new Diffraction(sight, bound.observation()));
        context.explain(
                "scattering",
                String.format(
                        Locale.ROOT,
                        "the image is the source behind %s, as Johnson et al. 2018 model it: a blur of %s. "
                                + "The model was multiplied by its kernel, which falls to %.2f",
                        sight.isGalacticCentre() ? "the screen toward Sgr A*" : "a thin screen",
                        sight,
                        Arrays.stream(kernel)
                                .filter(k -> k >= LEAST_KERNEL)
                                .min()
                                .orElseThrow()));
    }

    @Override
    public void finish(ModeContext context) {
        TrialModel blurred = context.trial();
        Observation data = blurred.observation();
        Screen screen = Screen.over(
                blurred.picture(),
                sight,
                data,
                Math.min(Screen.MOST_RIPPLES, MOST_PRODUCTS / data.samples().size()));
        // The prior now keeps a halo out, and a charge on unseen flux would bend the screen to sharpen the source.
        TrialRound round = TrialRound.of(ITERATIONS).with("unseen-flux-cost", 0);
        // One fit to a varying source follows its changes, which the mean of a search's fits does less.
        boolean varies = AssumedNoise.isBudget(context.settings().get("variability"));
        TrialModel fitted = blurred.withPrior(priorFrom(blurred))
                .withCorruption(SCREEN, bound -> Refraction.free(screen, bound.observation()))
                .fit(varies ? round.holding("image") : round);
        double[] ripples = requireNonNull(fitted.parameters().get(SCREEN + "." + Refraction.RIPPLES));
        context.adopt(fitted.withCorruption(SCREEN, bound -> Refraction.held(screen, bound.observation(), ripples)));
        context.explain(
                "refraction",
                String.format(
                        Locale.ROOT,
                        "a screen that stands still was fitted %s the image: %d values, with an rms of %.2f times "
                                + "what is expected. Ripples that the source itself could make stay in the image",
                        varies ? "to what is left by" : "with",
                        ripples.length,
                        Math.sqrt(IntStream.range(0, ripples.length)
                                .mapToDouble(k -> ripples[k] * ripples[k])
                                .average()
                                .orElse(0))));
    }

    private static Image priorFrom(TrialModel trial) {
        Image smooth =
                Filters.blur(trial.image(), trial.observation().resolution().times(PRIOR_BLUR));
        double[] pixels = smooth.toArray();
        double floor = PRIOR_FLOOR * Arrays.stream(pixels).max().orElseThrow();
        Arrays.setAll(pixels, i -> Math.max(floor, pixels[i]));
        return smooth.withPixels(pixels);
    }
}
