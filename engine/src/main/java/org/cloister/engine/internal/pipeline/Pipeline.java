package org.cloister.engine.internal.pipeline;

import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Journal;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sampling.Checkpoints;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.steps.Steps;
import org.cloister.engine.internal.verdict.Conclusion;
import org.cloister.engine.internal.verdict.LastObjective;
import org.cloister.engine.internal.verdict.Result;

/** Runs a whole recipe. */
public final class Pipeline {
    private Pipeline() {}

    /** The fitter holds the recipe as it was asked for. */
    public static Result run(Fitter asked, Observation given, Checkpoints checkpoints) {
        Run run = open(asked, given, checkpoints);
        try (run) {
            Observation prepared = run.observation();
            Steps.carryOut(run);
            Result result = Conclusion.of(run, prepared);
            asked.progress().begin("done", 0);
            return result.withPlan(RecipeCheck.resolve(result.plan(), asked.providers()));
        } catch (InputException e) {
            checkpoints.abandon();
            throw e;
        }
    }

    /** The objective of the last round, before anything is fitted or after every step. The caller closes its run. */
    public static LastObjective objective(Fitter asked, Observation given, boolean isFitted) {
        if (!asked.plan().components(Settings.MODES).isEmpty()) {
            throw new InputException("a mode fits models of its own, so a recipe that has one gives no objective");
        }
        Run run = open(asked, given, Checkpoints.NONE);
        try {
            if (isFitted) {
                Steps.carryOut(run);
            } else {
                Steps.stopBeforeFitting(run);
            }
            return LastObjective.of(run);
        } catch (RuntimeException e) {
            run.close();
            throw e;
        }
    }

    private static Run open(Fitter asked, Observation given, Checkpoints checkpoints) {
        Providers providers = asked.providers();
        Journal journal = new Journal();
        given.cautions().forEach(caution -> journal.warn("%s", caution));
        Plan plan = Preparation.withFittingTerms(RecipeCheck.resolve(asked.plan(), providers), given, providers);
        Preparation.warnOfClashes(plan, journal);
        Preparation.requireMemory(plan, asked.workers().threads());
        Observation screened = Preparation.screened(Preparation.selected(given, plan, journal), plan, journal);
        Observation prepared = Preparation.corrected(screened, plan, providers, journal);
        Run run = new Run(asked.with(plan), prepared, journal, checkpoints);
        checkpoints.open(plan, given);
        return run;
    }
}
