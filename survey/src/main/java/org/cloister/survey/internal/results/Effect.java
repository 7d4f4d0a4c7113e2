package org.cloister.survey.internal.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cloister.survey.internal.plan.Axis;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.run.Measure;

/**
 * What one varied setting does to the results.
 *
 * @param shares for each of {@link #MEASURES} that varies, the share of the variance of its logarithm that the setting
 *     explains by itself, from 0 to 1. Each observation's own mean is taken out first.
 */
public record Effect(String setting, Map<Measure, Double> shares, List<Group> groups) {
    /** The measures whose variance is shared out. */
    public static final List<Measure> MEASURES = List.of(Measure.CHI2, Measure.NRMSE, Measure.RING_DIAMETER_UAS);

    /** A setting with more values than this has them gathered into as many groups of neighbours. */
    private static final int MOST_GROUPS = 12;

    /**
     * The runs that have one value of the setting, or neighbouring values.
     *
     * @param inTop how many of the combinations are in the top set
     * @param medians the median of each of {@link #MEASURES} that any of the runs has
     */
    public record Group(String label, int combinations, int inTop, Map<Measure, Double> medians) {}

    /** The effects of the varied settings, the strongest first. */
    static List<Effect> of(Scores scores, TopSet top) {
        List<Axis> axes = scores.plan().combinations().axes();
        Map<Measure, double[]> deviations = new EnumMap<>(Measure.class);
        MEASURES.forEach(measure -> deviations.put(measure, deviations(scores, measure)));
        return IntStream.range(0, axes.size())
                .filter(axis -> axes.get(axis).isVaried())
                .mapToObj(axis -> of(axis, scores, top, deviations))
                .sorted(Comparator.comparingDouble(effect -> -effect.strength()))
                .toList();
    }

    /** The largest of its shares. */
    public double strength() {
        return shares.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    }

    private static Effect of(int index, Scores scores, TopSet top, Map<Measure, double[]> deviations) {
        Plan plan = scores.plan();
        Axis axis = plan.combinations().axes().get(index);
        int levels = axis.levels().size();
        int groupCount = Math.min(levels, MOST_GROUPS);
        IntUnaryOperator levelOf = run -> plan.combinations().levelIndex(plan.combinationOf(run), index);
        List<int[]> members = IntStream.range(0, groupCount)
                .mapToObj(group -> IntStream.range(0, plan.runCount())
                        .filter(run -> levelOf.applyAsInt(run) * groupCount / levels == group)
                        .toArray())
                .filter(runs -> runs.length > 0)
                .toList();

        Map<Measure, Double> shares = new EnumMap<>(Measure.class);
        deviations.forEach((measure, values) -> share(values, members).ifPresent(share -> shares.put(measure, share)));
        return new Effect(
                axis.key(),
                shares,
                members.stream()
                        .map(runs -> group(label(axis, Arrays.stream(runs).map(levelOf)), runs, scores, top))
                        .toList());
    }

    /** Each run's logarithm less the mean of those of its observation; NaN where it has none. */
    private static double[] deviations(Scores scores, Measure measure) {
        double[] logs = new double[scores.plan().runCount()];
        Arrays.setAll(logs, run -> Math.log(scores.of(measure, run)));
        for (int source = 0; source < scores.plan().sources().size(); source++) {
            double mean = scores.finishedRuns(source)
                    .mapToDouble(run -> logs[run])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
            scores.finishedRuns(source).forEach(run -> logs[run] -= mean);
        }
        return logs;
    }

    /** η²: the sum of squares between the groups over the whole sum of squares. */
    private static OptionalDouble share(double[] deviations, List<int[]> groups) {
        double total = Arrays.stream(deviations)
                .filter(Double::isFinite)
                .map(value -> value * value)
                .sum();
        double between = groups.stream()
                .map(runs -> Arrays.stream(runs)
                        .mapToDouble(run -> deviations[run])
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .mapToDouble(group -> group.getSum() * group.getAverage())
                .sum();
        return total > 1e-20 ? OptionalDouble.of(Math.min(1, between / total)) : OptionalDouble.empty();
    }

    private static String label(Axis axis, IntStream levels) {
        IntSummaryStatistics span = levels.summaryStatistics();
        String first = axis.levels().get(span.getMin()).label();
        return span.getMin() == span.getMax()
                ? first
                : first + " to " + axis.levels().get(span.getMax()).label();
    }

    private static Group group(String label, int[] runs, Scores scores, TopSet top) {
        Map<Measure, Double> medians = new EnumMap<>(Measure.class);
        for (Measure measure : MEASURES) {
            double[] sorted = Arrays.stream(runs)
                    .mapToDouble(run -> scores.of(measure, run))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            if (sorted.length > 0) {
                medians.put(measure, (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
            }
        }
        // The first observation's runs have the numbers of their combinations.
        int[] combinations = Arrays.stream(runs)
                .filter(run -> run < scores.plan().combinations().count())
                .toArray();
        return new Group(
                label,
                combinations.length,
                (int) Arrays.stream(combinations).filter(top::contains).count(),
                medians);
    }
}
