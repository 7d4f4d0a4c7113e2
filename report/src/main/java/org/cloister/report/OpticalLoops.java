package org.cloister.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Plot;

/** Groups the rows of an optical table by their stations: a table of each group's χ², beside a menu of their plots. */
final class OpticalLoops {
    /** Each is a plot in a menu, which must stay usable. Fifteen telescopes have 455 triangles. */
    private static final int MOST_GROUPS = 500;

    private final Evidence evidence;
    private final String kind;
    private final int[] rows;
    private final IntFunction<List<String>> stations;
    private final Map<List<String>, List<Integer>> plotted;
    private final List<List<String>> groups;
    private final String thinning;

    private record Misfit(List<String> names, int count, double fitted, double file) {
        Misfit plus(Misfit other) {
            return new Misfit(names, count + other.count, fitted + other.fitted, file + other.file);
        }
    }

    /** The kind is the groups' name, such as "triangle". */
    OpticalLoops(Evidence evidence, String kind, int size, IntPredicate flagged, IntFunction<List<String>> stations) {
        this.evidence = evidence;
        this.kind = kind;
        this.stations = stations;
        rows = IntStream.range(0, size).filter(flagged.negate()).toArray();
        Thinned shown = Thinned.of(size, flagged.negate(), Thinned.MOST_POINTS);
        plotted = Arrays.stream(shown.rows()).boxed().collect(Collectors.groupingBy(stations::apply));
        groups = plotted.keySet().stream()
                .sorted(Comparator.<List<String>>comparingInt(names -> -rowsOf(names).length)
                        .thenComparing(String::valueOf))
                .limit(MOST_GROUPS)
                .toList();
        thinning = shown.note("values") + Thinned.note(groups.size(), plotted.size(), kind + "s");
    }

    /** Adds the table, from each row's residual in σ as fitted, and in σ of the scaled errors alone. */
    void addTable(Page page, IntToDoubleFunction fitted, IntToDoubleFunction scaled) {
        if (!evidence.hasModel() || groups.isEmpty()) {
            return;
        }
        Map<List<String>, Misfit> misfits = new HashMap<>();
        for (int row : rows) {
            double file = evidence.noise().scale() * scaled.applyAsDouble(row);
            Misfit own = new Misfit(stations.apply(row), 1, Math.pow(fitted.applyAsDouble(row), 2), file * file);
            misfits.merge(own.names, own, Misfit::plus);
        }
        page.add(
                "misfits",
                Map.of(
                        "caption",
                        "Fit by " + kind,
                        "rows",
                        groups.stream().map(misfits::get).toList()));
    }

    /** Adds the menu, with a plot from each group's title and rows. */
    void addPlots(Page page, String caption, String note, BiFunction<String, int[], Plot> plot) {
        List<Plot> plots = new ArrayList<>();
        for (List<String> names : groups) {
            plots.add(plot.apply(String.join("–", names), rowsOf(names)).note(note + thinning));
        }
        if (!plots.isEmpty()) {
            page.plots(caption, plots);
        }
    }

    private int[] rowsOf(List<String> names) {
        return plotted.getOrDefault(names, List.of()).stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
