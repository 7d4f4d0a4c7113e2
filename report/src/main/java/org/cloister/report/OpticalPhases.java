package org.cloister.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.cloister.api.data.ClosurePhases;
import org.cloister.report.internal.Column;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;

/** Plots of closure phases that were measured as such. */
final class OpticalPhases {
    /** Each is a plot in a menu, which must stay usable. Fifteen telescopes have 455. */
    private static final int MOST_TRIANGLES = 500;

    private final Evidence evidence;
    private final ClosurePhases data;

    private OpticalPhases(Evidence evidence, ClosurePhases data) {
        this.evidence = evidence;
        this.data = data;
    }

    static void addTo(Page page, Evidence evidence, ClosurePhases data) {
        Thinned shown = Thinned.of(data.size(), row -> !data.isFlagged(row), Thinned.MOST_POINTS);
        if (shown.total() > 0) {
            new OpticalPhases(evidence, data).addTo(page, shown);
        }
    }

    private void addTo(Page page, Thinned shown) {
        page.plot(plot(
                        "Closure phase against the longest baseline",
                        "Longest baseline of the triangle (" + evidence.baselineUnit() + ")",
                        shown.rows(),
                        row -> evidence.scaled(evidence.longestLeg(data, row)))
                .note("Bars are ±1σ." + shown.note("values")));
        Map<String, List<Integer>> triangles =
                Arrays.stream(shown.rows()).boxed().collect(Collectors.groupingBy(this::triangle));
        String note = "Each time has a point for each wavelength." + shown.note("values")
                + Thinned.note(Math.min(MOST_TRIANGLES, triangles.size()), triangles.size(), "triangles");
        List<Plot> plots = new TreeMap<>(triangles)
                .entrySet().stream()
                        .sorted(Comparator.comparingInt(
                                entry -> -entry.getValue().size()))
                        .limit(MOST_TRIANGLES)
                        .map(entry -> plot(
                                        entry.getKey(),
                                        evidence.timeLabel(),
                                        entry.getValue().stream()
                                                .mapToInt(Integer::intValue)
                                                .toArray(),
                                        row -> evidence.hours(evidence.slotOf(data.sample(row, 0))
                                                .mjd()))
                                .overHours()
                                .note(note))
                        .toList();
        page.plots("Closure phase against time", plots);
    }

    private Plot plot(String title, String xLabel, int[] rows, IntToDoubleFunction position) {
        double[] x = Column.of(rows, position);
        IntFunction<String> names =
                point -> triangle(rows[point]) + ", " + DataFacts.wavelength(evidence, data.sample(rows[point], 0));
        double[] phases = Column.of(rows, row -> Math.IEEEremainder(Math.toDegrees(data.phaseRadians(row)), 360));
        Plot plot = new Plot(title, xLabel, "Closure phase (°)")
                .add(Series.points("Data", x, phases)
                        .errors(Column.of(rows, row -> Math.toDegrees(data.sigmaRadians(row))))
                        .labels(names));
        if (evidence.hasModel()) {
            plot.add(Series.points("Model", x, Column.of(rows, row -> Math.toDegrees(evidence.modelPhase(data, row))))
                    .labels(names));
        }
        return plot;
    }

    private String triangle(int row) {
        return evidence.stationName(data.station(row, 0)) + "–" + evidence.stationName(data.station(row, 1)) + "–"
                + evidence.stationName(data.station(row, 2));
    }
}
