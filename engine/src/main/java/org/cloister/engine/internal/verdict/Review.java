package org.cloister.engine.internal.verdict;

import java.util.Random;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.averaging.Baselines;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Journal;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.Ensemble;
import org.cloister.engine.internal.search.Footprint;
import org.cloister.engine.internal.search.GriddedData;

/** Says what a user should know before trusting a run's image. */
final class Review {
    /** The usual bar for a detection. */
    private static final double DETECTION_SIGMAS = 5;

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
        if (!run.isFromSearch() && context.pixelsPerResolution() < GriddedData.LEAST_PIXELS_PER_FRINGE) {
            journal.warn(
                    "the pixels (%s) are too coarse for the resolution (%s); use more pixels or a smaller field",
                    context.grid().pixelSize().rounded(3), context.resolution().rounded(3));
        }
        if (Footprint.reachesEdge(run.sky())) {
            journal.warn("emission reaches the edge of the field, so the source may be larger than the image");
        }
        if (data.baselinesBelowNoise() > 0) {
            journal.explain(
                    "debiasing",
                    "%d baselines with no amplitude above their noise are left out of closure amplitudes",
                    data.baselinesBelowNoise());
        }
        if (run.isFromSearch()) {
            warnOfDoubt();
        }
    }

    /** False only once {@link #warn} has found that the data show no source. */
    boolean isDetected() {
        return detected;
    }

    private void warnOfDoubt() {
        ChiSquared fit = run.fitter().test(data, last, model);
        double phaseGain = (run.fitter().test(data, last, scrambled()).reduced() / fit.reduced() - 1) * fit.count();
        boolean seesPhases = Math.abs(phaseGain) > ROUNDING * fit.count();
        if (!seesPhases) {
            journal.warn("no data term sees phases, so the image turned by 180 degrees fits as well");
        }
        detected = !seesPhases || isDetection(phaseGain, fit.count());
        if (!detected) {
            journal.warn("no source is detected: random phases fit the data about as well as the image does. "
                    + "The image shows the prior and the noise, not the sky, and its flux means nothing");
            return;
        }
        run.ensemble().ifPresent(this::warnOfRivals);
        warnOfMottle();
        if (Footprint.restsOnPrior(model, run.sky())) {
            journal.warn(
                    "the image rests on the prior: no baseline sees more than %.0f%% of its flux, so the "
                            + "broad emission and the total flux are guesses",
                    100 * Footprint.seenShare(model, run.sky()));
        }
    }

    private void warnOfRivals(Ensemble ensemble) {
        if (!ensemble.rivals().isEmpty()) {
            journal.warn(
                    "equally good solutions disagree: %d of %d look unlike the image, which is the mean of the rest",
                    ensemble.rivals().size(),
                    ensemble.rivals().size() + ensemble.members().size());
        }
    }

    /** An optical baseline spans many channels and configurations, so their number says little. */
    private void warnOfMottle() {
        Observation observation = data.observation();
        if (!observation.hasStationGains()) {
            return;
        }
        int baselines = new Baselines(observation).count();
        Mottle mottle = Mottle.of(run.sky().image(), observation.resolution());
        if (mottle.isBeyond(baselines)) {
            journal.warn(
                    "the faint emission may not be real: the image has %d patches over %.0f resolution elements, "
                            + "more than %d baselines can fix. A part that was missed looks like this. Try another "
                            + "seed, and believe only what stays",
                    mottle.patches(), mottle.elements(), baselines);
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
