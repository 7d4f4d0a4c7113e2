package org.cloister.survey.internal.results;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.run.Measure;
import org.cloister.survey.internal.run.Outcome;

/** The few numbers of every run that the top set and the effects are worked out from. NaN stands for none. */
final class Scores {
    private static final List<Measure> KEPT = List.of(
            Measure.CHI2,
            Measure.NRMSE,
            Measure.CROSS_CORRELATION,
            Measure.RING_DIAMETER_UAS,
            Measure.IMAGE_FOV_UAS,
            Measure.IMAGE_PIXELS);

    private final Plan plan;
    private final Map<Measure, double[]> values = new EnumMap<>(Measure.class);
    private final double[] worstTerms;
    private final Verdict.Tone[] tones;
    private final BitSet failed = new BitSet();
    private final Set<String> termColumns = new TreeSet<>();
    private final Set<String> parameterColumns = new TreeSet<>();

    Scores(Plan plan, IntFunction<Outcome> outcomes) {
        this.plan = plan;
        KEPT.forEach(measure -> values.put(measure, new double[plan.runCount()]));
        worstTerms = new double[plan.runCount()];
        tones = new Verdict.Tone[plan.runCount()];
        for (int run = 0; run < plan.runCount(); run++) {
            add(run, outcomes.apply(run));
        }
    }

    Plan plan() {
        return plan;
    }

    double of(Measure measure, int run) {
        return requireNonNull(values.get(measure))[run];
    }

    /** The highest χ² among a run's terms. */
    double worstTerm(int run) {
        return worstTerms[run];
    }

    Verdict.Tone tone(int run) {
        return tones[run];
    }

    boolean failed(int run) {
        return failed.get(run);
    }

    IntStream failedRuns() {
        return failed.stream();
    }

    /** The column of every term that any run has, in order of name. */
    Set<String> termColumns() {
        return termColumns;
    }

    /** The columns of every named parameter that any run has, in order of name. */
    Set<String> parameterColumns() {
        return parameterColumns;
    }

    /** The runs of one observation that made an image. */
    IntStream finishedRuns(int source) {
        return IntStream.range(plan.runOf(source, 0), plan.runOf(source + 1, 0)).filter(run -> !failed(run));
    }

    /** The lowest value on one observation. */
    double best(Measure measure, int source) {
        return finishedRuns(source)
                .mapToDouble(run -> of(measure, run))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    private void add(int run, Outcome outcome) {
        values.forEach((measure, column) -> column[run] = outcome.value(measure.column()));
        termColumns.addAll(outcome.termColumns());
        outcome.values().keySet().stream()
                .filter(column -> column.startsWith(Outcome.PARAMETER_PREFIX))
                .forEach(parameterColumns::add);
        worstTerms[run] = outcome.worstTerm();
        tones[run] = outcome.tone();
        failed.set(run, outcome.failed());
    }
}
