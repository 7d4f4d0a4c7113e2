package org.cloister.engine.internal.steps;

import java.util.List;
import java.util.Optional;
import org.cloister.api.InputException;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.engine.internal.fit.FitOutcome;
import org.cloister.engine.internal.fit.GlobalFit;
import org.cloister.engine.internal.fit.SmearingFactor;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.StepKeys;
import org.cloister.engine.internal.run.Run;

/** The step {@code fit}: replaces the sky by the best values of its shapes, wherever they started. */
final class FitStep {
    /** About as long as so many iterations of an image take. */
    static final long EFFORT = 200;

    private final Run run;
    private final Round explore;
    private final Round refine;

    FitStep(Run run, NamedStep step) {
        this.run = run;
        if (step.rounds().size() != 2) {
            throw new InputException("a fit step takes one [[step.explore]] and one [[step.refine]]")
                    .at("line " + step.line());
        }
        explore = step.schedule(StepKeys.EXPLORE).last();
        refine = step.schedule(StepKeys.REFINE).last();
    }

    void carryOut() {
        FitOutcome report = run.choices().isOpen(Settings.SMEARING) ? fitChoosingSmearing() : fit();
        run.replaceSky(report.fitted().sky());
        run.journal().record(List.of(report.record()));
        run.journal().recordFit(report.fitted());
        new FitReview(run, refine, report).tell();
    }

    /** The search is made again with another factor, so that the stored recipe, which has that, repeats it exactly. */
    private FitOutcome fitChoosingSmearing() {
        run.close();
        try (GlobalFit stated = search(run.plan().with(Settings.SMEARING, 1.0))) {
            Optional<SmearingFactor> better = stated.betterSmearing();
            if (better.isEmpty()) {
                run.choices().set(Settings.SMEARING, 1.0, "parts fade as the stated channels and integrations say");
                return conclude(stated);
            }
            run.choices().set(Settings.SMEARING, better.get().factor(), "the factor that fits best");
            run.journal()
                    .warn(
                            "smearing was fitted: the data prefer %s times what the file's channel widths and "
                                    + "integration times would cause, by %.0f sigma. A distant part's flux depends on "
                                    + "it, and its error leaves that out. Set smearing=1 to believe the file",
                            AssumedNoise.threeDigits(better.get().factor()),
                            better.get().sigmas());
        }
        return fit();
    }

    private FitOutcome fit() {
        try (GlobalFit fit = search(run.plan())) {
            return conclude(fit);
        }
    }

    private GlobalFit search(Plan plan) {
        return new GlobalFit(
                run.fitter().with(plan),
                new Dataset(run.observation(), plan),
                run.frame().image(),
                explore,
                refine);
    }

    private FitOutcome conclude(GlobalFit fit) {
        return fit.conclude(run.observation().hasStationGains() && !run.frame().fluxWasGiven());
    }
}
