package org.cloister.engine.internal.steps;

import java.util.Locale;
import java.util.Optional;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.NoiseBudget;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Choices;
import org.cloister.engine.internal.run.Defaults;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.Candidate;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.search.Holdout;
import org.cloister.engine.internal.variability.BudgetFit;
import org.cloister.engine.internal.variability.ClosureChanges;
import org.cloister.engine.internal.variability.Falloff;
import org.cloister.engine.internal.variability.LightCurve;
import org.cloister.engine.internal.variability.SharedNoise;
import org.jspecify.annotations.Nullable;

/**
 * The steps {@code notice-variability} and {@code weigh-variability}. Closure phases that bend sharply show a source
 * that varies, or a still one with a distant part. Unless there is other evidence, the still source is tried first.
 */
final class VariabilityChoice {
    /** The field that is expected, over the source's FWHM. */
    private static final double FIELD_PER_FWHM = 3;

    /** The budget of the first images: the rms over the flux, the size over the FWHM, the slope, the minutes. */
    private static final double FIRST_RMS = 0.03;

    private static final double FIRST_SIZE = 2;
    private static final double FIRST_SLOPE = 2.5;
    private static final double FIRST_MINUTES = 15;

    /** The scatter of the gains in the first images: that of ordinary a priori calibration. */
    private static final double FIRST_GAIN_SCATTER = 0.1;

    /** Errors that do not close cannot be told from the changes, so the floor is that of a good array. */
    private static final double FLOOR = 0.01;

    /** The bends that are still to be explained, and how to take back what has been chosen since they were seen. */
    private record Suspicion(String changes, Runnable undo) {}

    private final Run run;
    private final Choices choices;
    private @Nullable Suspicion suspicion;
    private String evidence = "";

    VariabilityChoice(Run run) {
        this.run = run;
        choices = run.choices();
    }

    /** Applies the setting {@code light-curve}. */
    static void divideIfAsked(Run run) {
        if (run.plan().find(Settings.LIGHT_CURVE).orElse(false)) {
            run.divideBy(LightCurve.of(run.originalObservation())
                    .orElseThrow(() -> new InputException(
                            "light-curve needs two stations at one site that detect the source, and these data have"
                                    + " none")));
        }
    }

    void notice() {
        Optional<String> stated = run.plan().find(Settings.VARIABILITY);
        if (!run.observation().hasStationGains()
                || stated.filter(NoiseBudget.NONE::equalsIgnoreCase).isPresent()) {
            return;
        }
        noticeLightCurve();
        if (NoiseBudget.of(run.plan()).isPresent()) {
            allowForChanges();
            return;
        }
        Optional<ClosureChanges> changes = ClosureChanges.in(run.observation());
        boolean fluxVaries = run.plan().find(Settings.LIGHT_CURVE).orElse(false);
        // A still sky would explain slight changes by inventing distant parts.
        boolean isKnownToVary =
                stated.filter(NoiseBudget.POSSIBLE::equalsIgnoreCase).isPresent();
        if (changes.isPresent() && fluxVaries) {
            believe(changes.get() + ", and the flux varies too");
        } else if (changes.filter(seen -> isKnownToVary || seen.areClear()).isPresent() && stated.isPresent()) {
            believe(changes.get() + ", and changes were expected");
        } else if (changes.isPresent() || fluxVaries) {
            suspicion = new Suspicion(changes.map(String::valueOf).orElse("the flux varies"), run.undoing());
        } else if (isKnownToVary) {
            suspicion = new Suspicion("the source may vary", run.undoing());
        }
    }

    /** True if the source turns out to vary, so that the steps since {@link #notice} must be taken again. */
    boolean weigh(QuickLook look) {
        Suspicion open = suspicion;
        suspicion = null;
        if (open == null) {
            NoiseBudget.of(run.plan()).ifPresent(budget -> fit(look, budget));
            return false;
        }
        double misfit = heldOutMisfit(look);
        if (!(misfit > FitQuality.POOR)) {
            run.journal()
                    .explain(
                            Settings.VARIABILITY.name(),
                            "%s, but a still image predicts times that it was not shown",
                            open.changes());
            return false;
        }
        open.undo().run();
        believe(String.format(
                Locale.ROOT,
                "%s, and a still image misses times that it was not shown, with a reduced chi-squared of %.3g",
                open.changes(),
                misfit));
        return true;
    }

    private void noticeLightCurve() {
        if (choices.isOpen(Settings.LIGHT_CURVE)) {
            LightCurve.of(run.originalObservation())
                    .filter(LightCurve::isConfirmed)
                    .ifPresent(curve -> {
                        choices.set(
                                Settings.LIGHT_CURVE,
                                true,
                                "baselines within two sites agree that the flux varies, by %.1f%% rms about %.3g Jy",
                                100 * curve.rms(),
                                curve.meanJy());
                        run.divideBy(curve);
                    });
        }
    }

    private void believe(String seen) {
        evidence = seen;
        Falloff falloff = new Falloff(run.observation());
        choices.reopen(Settings.VARIABILITY);
        NoiseBudget first = new NoiseBudget(
                FIRST_RMS * falloff.fluxJy(), falloff.fwhm().times(FIRST_SIZE), FIRST_SLOPE, FIRST_MINUTES);
        choices.suggest(Settings.VARIABILITY, rounded(first), "%s. The budget is a guess", evidence);
        allowForChanges();
    }

    /** A budget leaves closures alone too weak to make an image, and the residuals no measure of the noise. */
    private void allowForChanges() {
        choices.set(
                Settings.NOISE_SCALE,
                Defaults.toDigits(NoiseChoice.scaleDespiteChanges(run.observation()), 2),
                "what neighbouring samples show, since a still image cannot measure a varying source's noise");
        choices.set(Settings.ERROR_FLOOR, FLOOR, "assumed, since errors that do not close look like the changes");
        Falloff falloff = new Falloff(run.observation());
        if (falloff.shareSeenBetweenSites() * (1 + OutsideFluxChoice.LEAST_SHARE) > 1) {
            choices.set(Settings.OUTSIDE_FLUX, false, "the shortest baselines between sites see most of the flux");
        }
        if (GainChoice.isOpen(run)) {
            Observation averaged = new QuickLook(run).averaged(falloff.fwhm().times(FIELD_PER_FWHM));
            choices.suggest(
                    Settings.GAIN_SIGMA,
                    gainSigma(
                            FIRST_GAIN_SCATTER,
                            averaged,
                            NoiseBudget.of(run.plan()).orElseThrow()),
                    "that of ordinary calibration");
        }
    }

    private void fit(QuickLook look, NoiseBudget first) {
        QuickLook.Fits fits = look.fits();
        Observation observation = fits.gridded().observation();
        boolean usesAmplitudes =
                run.plan().find(Settings.GAIN_SIGMA).isPresent() && !run.plan().get(Settings.CLOSURE_ONLY);
        BudgetFit.Result found = BudgetFit.of(
                observation.withAddedNoise(run.plan().find(Settings.ERROR_FLOOR).orElse(0.0)),
                fits.closures().model(),
                new BudgetFit.Result(first, usesAmplitudes ? FIRST_GAIN_SCATTER : 1));
        choices.set(
                Settings.VARIABILITY,
                rounded(found.budget()),
                "%s. The budget is the likeliest for what a quick image leaves",
                evidence);
        if (usesAmplitudes) {
            choices.set(
                    Settings.GAIN_SIGMA,
                    gainSigma(
                            found.gainScatter(),
                            look.averaged(Settings.sharpField(run.plan())),
                            NoiseBudget.of(run.plan()).orElseThrow()),
                    "the gains stray by %.1f%%; errors that last as long as the source's changes count for more",
                    100 * found.gainScatter());
        }
    }

    /** Of the quick image when it is made again without some times, against the noise and errors that do not close. */
    private double heldOutMisfit(QuickLook look) {
        QuickLook.Fits fits = look.fits();
        Plan plan = fits.plan();
        Fitter fitter = run.fitter().with(plan);
        Holdout split = Holdout.of(fits.gridded().observation(), fitter, fits.last());
        Candidate blind = fitter.fit(
                split.training(),
                fits.closures().context(),
                plan.get(Settings.SEED),
                look.imaging().schedule(),
                sky -> sky);
        Plan lenient = plan.with(
                Settings.ERROR_FLOOR,
                Math.max(
                        FitQuality.MOST_NON_CLOSING,
                        plan.find(Settings.ERROR_FLOOR).orElse(0.0)));
        double scale =
                plan.find(Settings.NOISE_SCALE).orElseGet(() -> NoiseChoice.scaleDespiteChanges(run.observation()));
        Dataset unseen = new Dataset(Rescaling.ofNoise(split.test().observation(), scale / look.noiseScale()), plan);
        return fitter.with(lenient).test(unseen, fits.last(), blind.model()).reduced();
    }

    private static double gainSigma(double scatter, Observation averaged, NoiseBudget budget) {
        return Defaults.toDigits(scatter * Math.sqrt(SharedNoise.slotsSharing(averaged, budget.minutes())), 2);
    }

    private static String rounded(NoiseBudget budget) {
        return new NoiseBudget(
                        Defaults.toDigits(budget.rmsJy(), 2),
                        budget.size().rounded(2),
                        Defaults.toDigits(budget.slope(), 2),
                        Defaults.toDigits(budget.minutes(), 2))
                .toString();
    }
}
