package org.cloister.engine.internal.verdict;

import java.util.Comparator;
import java.util.Optional;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.internal.calibration.GainResiduals;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.recipe.NoiseBudget;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Journal;
import org.cloister.engine.internal.run.Run;

/** Warns of a poor fit, and of a noise scale or an error floor that may be hiding one. */
final class NoiseReview {
    /** A scale of this much turns a failed fit into a perfect one. */
    private static final double LARGE_SCALE = Math.sqrt(FitQuality.FAILED);

    private static final String ADVICE = "Look at the residuals, and try a wider fov or another seed";

    private final Run run;
    private final Journal journal;
    private final Observation unaveraged;
    private final FileErrors fileErrors;
    private final double scale;
    private final double floor;
    private final double addedNoise;

    /** The observation is the one that the run began with. */
    NoiseReview(Run run, Observation unaveraged, FileErrors fileErrors) {
        this.run = run;
        this.unaveraged = unaveraged;
        this.fileErrors = fileErrors;
        journal = run.journal();
        scale = run.plan().find(Settings.NOISE_SCALE).orElse(1.0);
        floor = run.plan().find(Settings.ERROR_FLOOR).orElse(0.0);
        addedNoise = run.plan().lastRound().addedNoise(run.plan());
    }

    /** Where no source is detected, closures are noise, and nothing is learnt from their χ². */
    void warn(boolean detected) {
        boolean poor = warnOfPoorTerms();
        NoiseBudget.of(run.plan()).ifPresent(this::warnOfChanges);
        if (!detected || (scale == 1 && addedNoise == 0)) {
            return;
        }
        warnOfScale();
        Optional<ChiSquared> worst = fileErrors.fits().stream().max(Comparator.comparingDouble(ChiSquared::reduced));
        // A large scale has had its own warning, and one below 1 makes the file's errors too lenient a test.
        double believed = scale > LARGE_SCALE ? scale : Math.min(1, scale);
        double hidden = worst.map(fit -> fit.reduced() / (believed * believed)).orElse(Double.NaN);
        if (floor > FitQuality.MOST_NON_CLOSING && (hidden > FitQuality.WORTH_ANOTHER_TRY || needsFloor())) {
            journal.warn(
                    "the error floor is large: the fit allows for errors of %.1f%% that %s. Real ones are 1 to %.0f%%, "
                            + "so the image may lack a part, or the source may vary. %s",
                    100 * floor,
                    unaveraged.hasStationGains() ? "no station gain explains" : "the file does not state",
                    100 * FitQuality.MOST_NON_CLOSING,
                    ADVICE);
        } else if (!poor && NoiseBudget.of(run.plan()).isEmpty() && hidden > FitQuality.POOR) {
            journal.warn(
                    "the fit is poor against the file's own errors: %s has a reduced chi-squared of %.3g, and fits only"
                            + " against %s. The errors may be understated, or the image may lack a faint part. %s",
                    worst.orElseThrow().term(), worst.orElseThrow().reduced(), noise(), ADVICE);
        }
    }

    private void warnOfChanges(NoiseBudget budget) {
        journal.warn(
                "the source varies: the image is its mean, made with the changes counted as a noise of about %.2g Jy "
                        + "that lasts %.0f minutes. Use --movie to follow them, or variability none if it is still",
                budget.rmsJy(), budget.minutes());
    }

    /** In weak data a floor changes nothing. The fitted terms see the weak baselines, which the closures leave out. */
    private boolean needsFloor() {
        return run.fitter().terms().fits(run.plan().lastRound(), run.minimizer().data(), 0, run.model()).stream()
                .anyMatch(fit -> fit.reduced() > FitQuality.WORTH_ANOTHER_TRY);
    }

    private boolean warnOfPoorTerms() {
        boolean poor = false;
        for (ChiSquared fit : journal.rounds().get(journal.rounds().size() - 1).fits()) {
            if (fit.reduced() > FitQuality.POOR) {
                poor = true;
                journal.warn(
                        "the fit is poor: %s has a reduced chi-squared of %.3g against %s. The image may be a wrong "
                                + "minimum, the field too small, or the noise understated. %s",
                        fit.term(), fit.reduced(), noise(), ADVICE);
            }
        }
        return poor;
    }

    /**
     * Neighbouring samples show the noise with no model. The source changes between them too, so they can prove a
     * misfit, but cannot rule one out.
     */
    private void warnOfScale() {
        if (scale == 1) {
            return;
        }
        double scatter = GainResiduals.scaleFromNeighbours(unaveraged);
        if (scale > LARGE_SCALE * (scale > 1 ? Math.max(1, scatter) : scatter)) {
            journal.warn(
                    "the noise scale may hide a misfit: the file's errors were multiplied by %.3g, but neighbouring "
                            + "samples scatter by only %.3g times them. The image may lack a part, or some data may "
                            + "be bad. %s",
                    scale, scatter, ADVICE);
        } else if (scale > LARGE_SCALE) {
            journal.warn(
                    "the noise scale is large: the file's errors were multiplied by %.3g. %s If the file's errors are "
                            + "right, the image is not: try noise-scale 1 and a wider fov",
                    scale,
                    Double.isNaN(scatter)
                            ? "No neighbouring samples can check that."
                            : "Neighbouring samples scatter about as much, so its weights may be only relative, or "
                                    + "many samples bad.");
        }
    }

    private String noise() {
        return new AssumedNoise(scale, addedNoise, NoiseBudget.of(run.plan()).isPresent()).inWords();
    }
}
