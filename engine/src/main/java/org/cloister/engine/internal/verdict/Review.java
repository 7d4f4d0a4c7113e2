package org.cloister.engine.internal.verdict;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Journal;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.Ensemble;
import org.cloister.engine.internal.search.Footprint;
import org.cloister.engine.internal.search.GriddedData;
import org.cloister.numerics.internal.Filters;

/** Says what a user should know before trusting a run's image. */
final class Review {
    /** The usual bar for a detection. */
    private static final double DETECTION_SIGMAS = 5;

    /** Where no baseline sees this share of the flux, most of the image is the prior's. */
    private static final double LEAST_SEEN_SHARE = 0.4;

    /** With these two, about nine bright pixels in ten lie within two sigma of the truth in simulations. */
    private static final double SPREAD_FACTOR = 2;

    private static final double FINE_RESOLUTIONS = 0.5;

    /** A χ² that other phases change by less than this share does not depend on them. */
    private static final double ROUNDING = 1e-9;

    private final Run run;
    private final Round last;
    private final VisibilityBuffer model;
    private final Journal journal;
    private final Dataset data;
    private boolean detected = true;

    Review(Run run, Round last, VisibilityBuffer model) {
        this.run = run;
        this.last = last;
        this.model = model;
        journal = run.journal();
        data = run.minimizer().data();
    }

    void warn() {
        ImageContext context = run.frame().image();
        if (run.ensemble().isEmpty() && context.pixelsPerResolution() < GriddedData.LEAST_PIXELS_PER_FRINGE) {
            journal.warn(
                    "the pixels (%s) are too coarse for the resolution (%s); use more pixels or a smaller field",
                    context.grid().pixelSize().rounded(3), context.resolution().rounded(3));
        }
        if (Footprint.reachesEdge(run.sky().image())) {
            journal.warn("emission reaches the edge of the field, so the source may be larger than the image");
        }
        if (data.baselinesBelowNoise() > 0) {
            journal.explain(
                    "debiasing",
                    "%d baselines with no amplitude above their noise are left out of closure amplitudes",
                    data.baselinesBelowNoise());
        }
        run.ensemble().ifPresent(this::warnOfDoubt);
    }

    /** False only once {@link #warn} has found that the data show no source. */
    boolean isDetected() {
        return detected;
    }

    /**
     * The standard deviation of each pixel, in the sky's own flux. Members share the data's noise and its blind
     * spots, so their spread alone is too small. The image's detail below the resolution is added, as something that
     * the data barely fix.
     */
    double[] uncertainty(Ensemble ensemble) {
        Image image = run.sky().image();
        Angle fine = run.observation().resolution().times(FINE_RESOLUTIONS);
        double[] spread = ensemble.spread().toArray();
        double[] pixels = image.toArray();
        double[] smooth = detected ? Filters.blur(image, fine).toArray() : new double[pixels.length];
        Image variance = image.withPixels(IntStream.range(0, pixels.length)
                .mapToDouble(i -> Math.pow(SPREAD_FACTOR * spread[i], 2) + Math.pow(pixels[i] - smooth[i], 2))
                .toArray());
        return Arrays.stream(Filters.blur(variance, fine).toArray())
                .map(Math::sqrt)
                .toArray();
    }

    private void warnOfDoubt(Ensemble ensemble) {
        ChiSquared fit = run.fitter().test(data, last, model);
        double phaseGain = (run.fitter().test(data, last, scrambled()).reduced() / fit.reduced() - 1) * fit.count();
        boolean seesPhases = Math.abs(phaseGain) > ROUNDING * fit.count();
        if (!seesPhases) {
            journal.warn("no data term sees phases, so the image turned by 180 degrees fits as well");
        }
        detected = !seesPhases || isDetection(phaseGain, fit.count());
        if (!detected) {
            journal.warn("no source is detected: random phases fit the data about as well as the image does. "
                    + "The image shows the prior and the noise, not the sky");
            return;
        }
        if (!ensemble.rivals().isEmpty()) {
            journal.warn(
                    "equally good solutions disagree: %d of %d look unlike the image, which is the mean of the rest",
                    ensemble.rivals().size(),
                    ensemble.rivals().size() + ensemble.members().size());
        }
        double seen = IntStream.range(0, model.size())
                        .mapToDouble(i -> Math.hypot(model.real()[i], model.imaginary()[i]))
                        .max()
                        .orElse(0)
                / run.sky().fluxJy();
        if (seen < LEAST_SEEN_SHARE) {
            journal.warn(
                    "the image rests on the prior: no baseline sees more than %.0f%% of its flux, so the "
                            + "broad emission is a guess",
                    100 * seen);
        }
    }

    /** The model with random phases. */
    private VisibilityBuffer scrambled() {
        Random random = new Random(run.plan().get(Settings.SEED));
        VisibilityBuffer scrambled = new VisibilityBuffer(model.size());
        for (int i = 0; i < model.size(); i++) {
            double amplitude = Math.hypot(model.real()[i], model.imaginary()[i]);
            double phase = random.nextDouble(2 * Math.PI);
            scrambled.add(i, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
        }
        return scrambled;
    }

    /**
     * An image fitted to noise beats random phases by about as much as it has resolution elements, and a little more.
     */
    private boolean isDetection(double phaseGain, int count) {
        ImageContext image = run.frame().image();
        double elements = image.grid().size() / Math.pow(image.pixelsPerResolution(), 2);
        return phaseGain > DETECTION_SIGMAS * Math.sqrt(2.0 * count) + Math.min(elements, count);
    }
}
