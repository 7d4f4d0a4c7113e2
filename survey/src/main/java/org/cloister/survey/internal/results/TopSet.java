package org.cloister.survey.internal.results;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.Threshold;
import org.cloister.survey.internal.run.Measure;

/**
 * The combinations of settings that meet every threshold on every observation. An observation on which no run worked
 * says nothing about the settings, and is left out.
 */
public final class TopSet {
    private final BitSet members = new BitSet();
    private final Map<Threshold, Integer> passing = new LinkedHashMap<>();

    TopSet(Scores scores, List<Threshold> thresholds) {
        Plan plan = scores.plan();
        int[] judges = IntStream.range(0, plan.sources().size())
                .filter(source -> scores.finishedRuns(source).findAny().isPresent())
                .toArray();
        int count = judges.length == 0 ? 0 : plan.combinations().count();
        members.set(0, count);
        scores.failedRuns()
                .filter(run ->
                        Arrays.binarySearch(judges, run / plan.combinations().count()) >= 0)
                .forEach(run -> members.clear(plan.combinationOf(run)));
        for (Threshold threshold : thresholds) {
            BitSet passed = new BitSet();
            passed.set(0, count);
            for (int source : judges) {
                if (!threshold.kind().needsTruth() || plan.sources().get(source).hasTruth()) {
                    IntPredicate meets = test(threshold, scores, source);
                    IntStream.range(0, count)
                            .filter(combination -> !meets.test(plan.runOf(source, combination)))
                            .forEach(passed::clear);
                }
            }
            passing.put(threshold, passed.cardinality());
            members.and(passed);
        }
    }

    public int size() {
        return members.cardinality();
    }

    public boolean contains(int combination) {
        return members.get(combination);
    }

    /** How many combinations meet each threshold by itself, which shows the one to blame for a small set. */
    public Map<Threshold, Integer> passing() {
        return Collections.unmodifiableMap(passing);
    }

    private static IntPredicate test(Threshold threshold, Scores scores, int source) {
        double limit = threshold.limit();
        return switch (threshold.kind()) {
            case CHI2 -> run -> scores.worstTerm(run) <= limit;
            case CHI2_OVER_BEST -> atMost(scores, Measure.CHI2, limit * scores.best(Measure.CHI2, source));
            case NRMSE -> atMost(scores, Measure.NRMSE, limit);
            case NRMSE_OVER_BEST -> atMost(scores, Measure.NRMSE, limit * scores.best(Measure.NRMSE, source));
            case CROSS_CORRELATION -> run -> scores.of(Measure.CROSS_CORRELATION, run) >= limit;
        };
    }

    private static IntPredicate atMost(Scores scores, Measure measure, double limit) {
        return run -> scores.of(measure, run) <= limit;
    }
}
