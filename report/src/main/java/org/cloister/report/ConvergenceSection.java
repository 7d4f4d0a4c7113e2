package org.cloister.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.plugin.StopReason;
import org.cloister.engine.RoundResult;
import org.cloister.engine.TermFit;
import org.cloister.report.internal.Column;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;
import org.cloister.report.internal.Words;

/** Shows how the objective and the fit fell, round by round. */
final class ConvergenceSection {
    private ConvergenceSection() {}

    static void addTo(Page page, List<RoundResult> rounds, double noiseScale) {
        String noise = new AssumedNoise(noiseScale, 0).inWords() + ", with its own round's added noise";
        List<List<String>> rows = new ArrayList<>();
        for (RoundResult round : rounds) {
            rows.add(List.of(
                    Integer.toString(rows.size() + 1),
                    Words.percent(round.addedNoise()),
                    Words.count(round.outcome().iterations()),
                    describe(round.outcome().reason()),
                    Words.number(round.outcome().cost()),
                    Verdicts.list(round.fits())));
        }
        page.section("Convergence")
                .plot(objective(rounds))
                .plot(fits(rounds).note("Each is against " + noise + "."))
                .table(
                        "Rounds; each χ² is against " + noise,
                        List.of("Round", "Added noise", "Iterations", "End", "Objective", "Reduced χ²"),
                        rows);
    }

    private static Plot objective(List<RoundResult> rounds) {
        double[] costs = rounds.stream()
                .flatMapToDouble(round -> Arrays.stream(round.costs()))
                .toArray();
        double[] ends = new double[rounds.size()];
        double[] lastCosts = new double[rounds.size()];
        for (int i = 0; i < ends.length; i++) {
            ends[i] = (i == 0 ? 0 : ends[i - 1]) + rounds.get(i).costs().length;
            lastCosts[i] = rounds.get(i).outcome().cost();
        }
        Thinned shown = Thinned.of(costs.length, i -> true, Thinned.MOST_POINTS);
        Plot plot = new Plot("Objective", "Iteration", "Objective")
                .add(Series.line("Objective", shown.column(i -> i + 1), shown.column(i -> costs[i])))
                .add(Series.points("End of a round", ends, lastCosts).labels(i -> "round " + (i + 1)))
                .note("It jumps where a round starts with a blur, less added noise or other weights."
                        + shown.note("iterations"));
        return Arrays.stream(costs).allMatch(cost -> cost > 0) ? plot.logY() : plot;
    }

    private static Plot fits(List<RoundResult> rounds) {
        Map<String, double[]> byTerm = new LinkedHashMap<>();
        int[] numbers = IntStream.rangeClosed(1, rounds.size()).toArray();
        for (int i = 0; i < rounds.size(); i++) {
            for (TermFit fit : rounds.get(i).fits()) {
                byTerm.computeIfAbsent(fit.term(), term -> Column.of(numbers, round -> Double.NaN))[i] =
                        fit.chiSquared();
            }
        }
        Plot plot = new Plot("Fit after each round", "Round", "Reduced χ²")
                .categories(Arrays.stream(numbers).mapToObj(Integer::toString).toList())
                .logY()
                .guide(1);
        byTerm.forEach((term, values) -> plot.add(Series.points(term, Column.of(numbers, round -> round - 1), values)));
        return plot;
    }

    private static String describe(StopReason reason) {
        return switch (reason) {
            case CONVERGED -> "converged";
            case ITERATION_LIMIT -> "used its iterations";
            case NO_PROGRESS -> "found no lower step";
            case NOT_FINITE -> "was not finite";
            case CANCELLED -> "was cancelled";
        };
    }
}
