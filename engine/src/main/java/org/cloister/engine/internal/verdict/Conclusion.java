package org.cloister.engine.internal.verdict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.calibration.GainFit;
import org.cloister.engine.internal.calibration.ShortBaselines;
import org.cloister.engine.internal.fit.FittedSky;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.recipe.Additions;
import org.cloister.engine.internal.recipe.BuiltInStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Shorthands;
import org.cloister.engine.internal.run.Defaults;
import org.cloister.engine.internal.run.Journal;
import org.cloister.engine.internal.run.NamedValue;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyMoments;
import org.cloister.engine.internal.sky.SkyPicture;

/** Turns a finished run into its {@link Result}. */
public final class Conclusion {
    /** Holds the gains that the baselines leave free, as with two stations. */
    private static final double WEAK_GAIN_PRIOR = 3;

    /** Amplitudes are seldom calibrated to better than this, so a smaller share outside the field changes little. */
    private static final double MUCH_OUTSIDE = 0.1;

    private final Run run;
    private final Minimizer minimizer;
    private final Journal journal;
    private final Round last;

    private Conclusion(Run run) {
        this.run = run;
        minimizer = run.minimizer();
        journal = run.journal();
        last = run.plan().lastRound();
    }

    /** The observation is the one that the run began with. */
    public static Result of(Run run, Observation unaveraged) {
        return new Conclusion(run).result(unaveraged);
    }

    private Result result(Observation unaveraged) {
        Observation observation = run.observation();
        VisibilityBuffer fitted = run.model();
        List<ChiSquared> fits = run.fitter()
                .terms()
                .fits(
                        last,
                        minimizer.data(),
                        run.plan().find(Settings.ERROR_FLOOR).orElse(0.0),
                        fitted);
        Plan plan = withFlux(withTransform(run.ownPlan().withAdditions(Additions.NONE)), fitted);
        boolean holdsFlux = run.frame().holdsFlux();
        SkyEstimate sky = holdsFlux ? run.sky() : run.sky().withFluxJy(plan.get(Settings.FLUX) / shownShare());
        VisibilityBuffer model = holdsFlux || observation.isNormalized()
                ? fitted
                : minimizer.equation().observe(sky);
        FileErrors fileErrors = new FileErrors(run, fitted, fits);
        // A fit step has judged its own result.
        boolean isDetected = plan.fitsShapes() || reviewImage(sky, fitted, unaveraged, fileErrors);
        Map<String, NamedValue> parameters = ParameterReport.of(run, sky, sigmas());
        Optional<Sampled> sampled = Sampled.of(run, sky);
        return new Result(
                Pictures.of(run, sky, isDetected),
                plan,
                observation,
                model,
                fits,
                fileErrors,
                Optional.of(observation)
                        .filter(Observation::hasStationGains)
                        .map(data -> new GainFit(false, 0, WEAK_GAIN_PRIOR)
                                .solve(data, model)
                                .gains()),
                sky.withImageFluxes(),
                sampled.map(draws -> draws.over(parameters)).orElse(parameters),
                sampled,
                journal);
    }

    /** False if the data show no source. */
    private boolean reviewImage(
            SkyEstimate sky, VisibilityBuffer fitted, Observation unaveraged, FileErrors fileErrors) {
        Review review = new Review(run, last, fitted);
        BandReview.warn(run, unaveraged);
        review.warn();
        new NoiseReview(run, unaveraged, fileErrors).warn(review.isDetected());
        reviewResiduals(sky, unaveraged, review.isDetected());
        explainOutsideFlux(sky);
        return review.isDetected();
    }

    /** The maps take a good part of a second, which only a recipe that searches can spare. */
    private void reviewResiduals(SkyEstimate sky, Observation unaveraged, boolean isDetected) {
        if (sky.hasParts()) {
            new ResidualReview(run, last, sky).listParts();
        }
        if (isDetected && run.plan().first(BuiltInStep.SEARCH).isPresent()) {
            new ResidualReview(run, last, sky).searchResiduals(run.hasAdopted() ? run.observation() : unaveraged);
        }
    }

    /** Profiling takes several rounds for each parameter, so a recipe that names no parts is spared it. */
    private Map<String, double[]> sigmas() {
        if (run.hasAdopted()) {
            journal.explain("parameter errors", "only those that a mode has worked out are given");
            return Map.of();
        }
        return run.draws()
                .map(SkyMoments::deviations)
                .or(() -> journal.fit().map(FittedSky::sigmas))
                .orElseGet(() -> run.plan().namesComponents() ? new ParameterErrors(run, last).sigmas() : Map.of());
    }

    private void explainOutsideFlux(SkyEstimate sky) {
        double outside = sky.value(Shorthands.OUTSIDE_FLUX_PARAMETER);
        if (outside > 0) {
            journal.explain(
                    "outside flux",
                    "%.3g Jy is seen only by baselines within a site, and is not in the image",
                    outside);
        }
        double share = outside / (outside + sky.fluxJy());
        if (share > MUCH_OUTSIDE) {
            journal.warn(
                    "flux is put outside the field: %.3g Jy, or %.0f%% of the total, is seen only by baselines within "
                            + "a site, and is not in the image. If the source has no emission that wide, try "
                            + "outside-flux false with a wider fov",
                    outside, 100 * share);
        }
    }

    /** A search, windows and planes each have grids or points of their own, with the transform that suits them. */
    private Plan withTransform(Plan plan) {
        if (!plan.get(Settings.TRANSFORM).equals(Settings.AUTO) || plan.fitsShapes()) {
            return plan;
        }
        journal.explain(
                Settings.TRANSFORM.name(),
                "%s is the quickest for %d points on %s",
                minimizer.transformName(),
                run.observation().samples().size(),
                run.frame().image().grid());
        return plan.first(BuiltInStep.SEARCH).isPresent() || plan.namesComponents() || run.hasAdopted()
                ? plan
                : plan.with(Settings.TRANSFORM, minimizer.transformName());
    }

    /** The flux in the picture over that of the sky before its effects. */
    private double shownShare() {
        SkyPicture picture = minimizer.equation().picture(run.sky());
        return picture.hasPlanes()
                ? picture.on(picture.frame()).fluxJy() / run.sky().fluxJy()
                : 1;
    }

    /** A mode that has fitted the sky's flux to the amplitudes itself says so by changing the setting. */
    private boolean isFluxOfMode() {
        return !run.plan().find(Settings.FLUX).equals(run.ownPlan().find(Settings.FLUX));
    }

    private Plan withFlux(Plan plan, VisibilityBuffer model) {
        if (run.frame().holdsFlux()) {
            return plan;
        }
        Plan resolved = plan.with(
                Settings.WORKING_FLUX, plan.find(Settings.WORKING_FLUX).orElse(1.0));
        if (run.frame().fluxWasGiven()) {
            return resolved;
        }
        double flux = run.sky().fluxJy() * shownShare();
        if (run.observation().isNormalized()) {
            journal.explain(
                    Settings.FLUX.name(), "optical data are normalized, so the image is in fractions of the flux");
        } else if (minimizer.fitsFlux(last) || isFluxOfMode()) {
            journal.explain(Settings.FLUX.name(), "fitted to the amplitudes");
        } else {
            journal.explain(
                    Settings.FLUX.name(),
                    "closures fix no flux, so the image is scaled to the amplitude of the shortest baselines. "
                            + "It is a guess, as good as the calibration of their stations");
            flux *= ShortBaselines.of(run.observation()).amplitudeOver(model);
        }
        return resolved.with(Settings.FLUX, Defaults.roundedFlux(flux));
    }
}
