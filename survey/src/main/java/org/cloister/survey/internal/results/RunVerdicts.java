package org.cloister.survey.internal.results;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.survey.internal.plan.Axis;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.run.Outcome;
import org.cloister.survey.internal.run.Store;
import org.cloister.survey.internal.run.StoredRuns;

/**
 * The verdicts on the runs that made an image.
 *
 * @param all how many runs have each
 * @param inTop how many of the top set's runs have each
 * @param listed the first runs: those of the top set, and the worst first
 * @param pictured those whose images a page shows
 */
public record RunVerdicts(
        Map<Verdict.Tone, Integer> all, Map<Verdict.Tone, Integer> inTop, List<Listed> listed, List<Listed> pictured) {
    /** Nobody reads a longer table on a page, and runs.csv has every row. */
    private static final int MOST_LISTED = 500;

    /** One run, with the labels of its settings' values. */
    public record Listed(String observation, List<String> settings, boolean inTop, Outcome outcome, Path image) {}

    static RunVerdicts of(StoredRuns runs, Scores scores, TopSet top, Store store) {
        Plan plan = runs.plan();
        IntPredicate inTop = run -> top.contains(plan.combinationOf(run));
        Function<Integer, Listed> describe = run -> new Listed(
                plan.sourceOf(run).name(),
                plan.combinations().levels(plan.combinationOf(run)).stream()
                        .map(Axis.Level::label)
                        .toList(),
                inTop.test(run),
                Results.outcome(store, runs.id(run)),
                store.image(runs.id(run)));
        List<Listed> listed = finished(scores)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(inTop::test)
                        .thenComparing(scores::tone)
                        .reversed())
                .limit(MOST_LISTED)
                .map(describe)
                .toList();
        return new RunVerdicts(
                count(scores, run -> true),
                count(scores, inTop),
                listed,
                ShownRuns.of(scores).stream().map(describe).toList());
    }

    private static Map<Verdict.Tone, Integer> count(Scores scores, IntPredicate among) {
        return finished(scores)
                .filter(among)
                .mapToObj(scores::tone)
                .collect(Collectors.toMap(
                        tone -> tone, tone -> 1, Integer::sum, () -> new EnumMap<>(Verdict.Tone.class)));
    }

    private static IntStream finished(Scores scores) {
        return IntStream.range(0, scores.plan().runCount()).filter(run -> !scores.failed(run));
    }
}
