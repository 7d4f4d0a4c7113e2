package org.cloister.report;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.ClosurePhases;
import org.cloister.report.internal.Column;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;

/** Plots of closure phases that were measured as such. */
final class OpticalPhases {
    private final Evidence evidence;
    private final ClosurePhases data;

    private OpticalPhases(Evidence evidence, ClosurePhases data) {
        this.evidence = evidence;
        this.data = data;
    }

    static void addOverview(Page page, Evidence evidence, ClosurePhases data) {
        Thinned shown = Thinned.of(data.size(), row -> !data.isFlagged(row), Thinned.MOST_POINTS);
        if (shown.total() > 0) {
            page.plot(new OpticalPhases(evidence, data)
                    .plot(
                            "Closure phase against the longest baseline",
                            "Longest baseline of the triangle (" + evidence.baselineUnit() + ")",
                            shown.rows(),
                            row -> evidence.scaled(evidence.longestLeg(data, row)))
                    .note("Bars are ±1σ." + shown.note("values")));
        }
    }

    static void addTriangles(Page page, Evidence evidence, ClosurePhases data) {
        OpticalPhases phases = new OpticalPhases(evidence, data);
        OpticalLoops triangles = new OpticalLoops(evidence, "triangle", data.size(), data::isFlagged, phases::triangle);
        ClosurePhases fitted = data.withAddedNoise(evidence.addedNoise());
        triangles.addTable(page, row -> evidence.residual(fitted, row), row -> evidence.residual(data, row));
        IntToDoubleFunction hours =
                row -> evidence.hours(evidence.slotOf(data.sample(row, 0)).mjd());
        triangles.addPlots(
                page,
                "Closure phase against time",
                "Each time has a point for each wavelength.",
                (title, rows) ->
                        phases.plot(title, evidence.timeLabel(), rows, hours).overHours());
    }

    private Plot plot(String title, String xLabel, int[] rows, IntToDoubleFunction position) {
        double[] x = Column.of(rows, position);
        IntFunction<String> names = point -> String.join("–", triangle(rows[point])) + ", "
                + DataFacts.wavelength(evidence, data.sample(rows[point], 0));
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

    private List<String> triangle(int row) {
        return IntStream.range(0, 3)
                .mapToObj(corner -> evidence.stationName(data.station(row, corner)))
                .toList();
    }
}
