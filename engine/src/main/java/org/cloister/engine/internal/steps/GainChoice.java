package org.cloister.engine.internal.steps;

import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.FitQuality;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.calibration.GainScatter;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Terms;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Defaults;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.numerics.internal.StationGraph;

/** The step {@code trust-gains}: uses the amplitudes if the gains stray little from an image that fits the closures. */
final class GainChoice {
    /** The prior under which amplitudes get their trial: loose enough for ordinary a priori calibration. */
    private static final double TRIAL_SIGMA = 0.2;

    /** Gains that stray further than this add little to the closure amplitudes, and can bend the image. */
    private static final double MOST_SCATTER = 0.125;

    private GainChoice() {}

    /** Whether it is still to be decided how far the amplitudes are trusted. */
    static boolean isOpen(Run run) {
        Plan plan = run.plan();
        return run.observation().hasStationGains()
                && !plan.get(Settings.CLOSURE_ONLY)
                && plan.find(Settings.GAIN_SIGMA).isEmpty()
                && Terms.ownGainSigmas(plan).isEmpty();
    }

    static Plan onTrial(Plan plan) {
        return plan.with(Settings.GAIN_SIGMA, TRIAL_SIGMA);
    }

    /** Without closure amplitudes, not even a rough image can be made without the amplitudes themselves. */
    static void trustIfThereIsNoChoice(Run run) {
        Observation observation = run.observation();
        boolean isForced = observation.hasStationGains()
                && !run.plan().get(Settings.CLOSURE_ONLY)
                && run.choices().isOpen(Settings.GAIN_SIGMA)
                && observation.samples().slots().stream()
                        .allMatch(slot -> StationGraph.of(observation, List.of(slot), sample -> true)
                                        .closureAmplitudeCount()
                                == 0);
        if (isForced) {
            run.choices()
                    .set(
                            Settings.GAIN_SIGMA,
                            TRIAL_SIGMA,
                            "there are no closure amplitudes, so the amplitudes are taken on trust");
            run.journal().warn("no four stations observed together, so the image depends on the amplitude calibration");
        }
    }

    static void choose(QuickLook look) {
        QuickLook.Fits fits = look.fits();
        if (!isOpen(look.run()) || fits.withAmplitudes().isEmpty()) {
            return;
        }
        VisibilityBuffer trial = fits.withAmplitudes().get().model();
        Observation observation = fits.gridded().observation();
        Fitter judge = look.run().fitter();
        Dataset data = new Dataset(observation, judge.plan());
        boolean fitsClosures = judge.test(data, fits.last(), trial).reduced()
                < FitQuality.POOR
                        * judge.test(data, fits.last(), fits.closures().model()).reduced();
        GainScatter scatter = GainScatter.of(
                observation.withAddedNoise(
                        judge.plan().find(Settings.ERROR_FLOOR).orElse(0.0)),
                trial);
        if (fitsClosures && scatter.typical() <= MOST_SCATTER) {
            look.trustAmplitudes();
            look.choices()
                    .set(
                            Settings.GAIN_SIGMA,
                            Defaults.toDigits(scatter.sigma(), 2),
                            "a typical station's gain strays by %.1f%%, so amplitudes are used; errors that last"
                                    + " count for more",
                            100 * scatter.typical());
        } else {
            look.run()
                    .journal()
                    .explain(
                            Settings.GAIN_SIGMA.name(),
                            "amplitudes are not used: a typical station's gain strays by %.0f%%%s",
                            100 * scatter.typical(),
                            fitsClosures ? "" : ", and trusting them spoils the fit to the closure quantities");
        }
    }
}
