package org.cloister.survey.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.Source;
import org.cloister.survey.internal.plan.Threshold;
import org.cloister.survey.internal.run.Backend;
import org.cloister.survey.internal.run.Measure;
import org.cloister.survey.internal.run.Outcome;
import org.cloister.survey.internal.run.Store;
import org.cloister.survey.internal.run.StoredRuns;

/**
 * A survey's results, once its table and its top set are written.
 *
 * @param failed how many runs failed
 * @param errors how many runs failed with each of the first few errors
 * @param warnings what to know of runs that other releases made
 * @param observations how each observation fared
 */
public record Results(
        Plan plan,
        int failed,
        Map<String, Integer> errors,
        List<String> warnings,
        List<Standing> observations,
        TopSet top,
        List<TopImages> images,
        List<Effect> effects,
        RunVerdicts verdicts) {
    private static final int MOST_ERRORS = 20;

    /** One observation's number of images, and their lowest χ² and NRMSE, or NaN. */
    public record Standing(Source source, int finished, double bestChi2, double bestNrmse) {}

    /** Reads every run's outcome from the store, and writes the table and the top set's images there. */
    public static Results write(StoredRuns runs, List<Threshold> thresholds, Store store, Backend backend) {
        Plan plan = runs.plan();
        Map<String, Integer> errors = new LinkedHashMap<>();
        Scores scores = new Scores(plan, run -> {
            Outcome outcome = outcome(store, runs.id(run));
            if (outcome.failed() && (errors.size() < MOST_ERRORS || errors.containsKey(outcome.error()))) {
                errors.merge(outcome.error(), 1, Integer::sum);
            }
            return outcome;
        });
        TopSet top = new TopSet(scores, thresholds);
        new RunTable(runs, scores, top).write(store);
        List<Standing> observations = IntStream.range(0, plan.sources().size())
                .mapToObj(source -> new Standing(
                        plan.sources().get(source),
                        (int) scores.finishedRuns(source).count(),
                        scores.best(Measure.CHI2, source),
                        scores.best(Measure.NRMSE, source)))
                .toList();
        return new Results(
                plan,
                (int) scores.failedRuns().count(),
                errors,
                runs.warningsOfKeptRuns(),
                observations,
                top,
                TopImages.write(runs, scores, top, store, backend),
                Effect.of(scores, top),
                RunVerdicts.of(runs, scores, top, store));
    }

    static Outcome outcome(Store store, String id) {
        return store.outcome(id)
                .orElseGet(() -> Outcome.failure("its result is missing from the folder; run the survey again"));
    }
}
