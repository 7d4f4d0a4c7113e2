package org.cloister.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.cloister.api.data.Samples;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.GainTable;
import org.cloister.report.internal.Column;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;

/** Plots with a point for each sample: where and when it lies, and its amplitude. */
final class BaselinePlots {
    private BaselinePlots() {}

    static Plot coverage(Evidence evidence) {
        Samples samples = evidence.samples();
        Thinned shown = usableSamples(evidence);
        String unit = " (" + evidence.baselineUnit() + ")";
        return new Plot("(u, v) coverage", "u" + unit, "v" + unit)
                .add(Series.points(
                                "Samples",
                                shown.column(i -> evidence.scaled(samples.u(i))),
                                shown.column(i -> evidence.scaled(samples.v(i))))
                        .labels(point -> evidence.baselineName(shown.rows()[point])))
                .skyAxes()
                .mirrored()
                .note("Each sample is also drawn at (−u, −v)." + shown.note("samples"));
    }

    static Plot schedule(Evidence evidence) {
        Samples samples = evidence.samples();
        Thinned shown = usableSamples(evidence);
        return new Plot("Baselines against time", evidence.timeLabel(), lengthLabel(evidence))
                .add(Series.points(
                                "Samples",
                                shown.column(
                                        i -> evidence.hours(evidence.slotOf(i).mjd())),
                                shown.column(i -> evidence.scaled(samples.length(i))))
                        .labels(point -> evidence.baselineName(shown.rows()[point])))
                .fromZero()
                .overHours()
                .note(shown.note("samples").strip());
    }

    /** Adds the amplitudes or squared visibilities against baseline length, with the model if there is one. */
    static void addAmplitudes(Page page, Evidence evidence, Optional<GainTable> gains) {
        evidence.observation().find(Visibilities.class).ifPresent(data -> {
            List<Plot> plots = new ArrayList<>();
            gains.ifPresent(table -> plots.add(amplitudes(
                    "Fitted gains divided out", evidence, data, new BaselineGains(evidence, table)::amplitude)));
            plots.add(amplitudes("As measured", evidence, data, sample -> 1));
            page.plots("Amplitude against baseline length", plots);
        });
        evidence.observation().find(SquaredVisibilities.class).ifPresent(data -> page.plot(squares(evidence, data)));
    }

    private static Plot amplitudes(String title, Evidence evidence, Visibilities data, IntToDoubleFunction gain) {
        Thinned shown = usableSamples(evidence);
        double[] lengths = shown.column(i -> evidence.scaled(evidence.samples().length(i)));
        IntFunction<String> names = point -> evidence.baselineName(shown.rows()[point]);
        Plot plot = new Plot(title, lengthLabel(evidence), "Amplitude (Jy)")
                .add(Series.points(
                                "Data",
                                lengths,
                                shown.column(i -> evidence.rules().amplitude(data, i) / gain.applyAsDouble(i)))
                        .errors(shown.column(i -> data.sigma(i) / gain.applyAsDouble(i)))
                        .labels(names));
        if (evidence.hasModel()) {
            plot.add(Series.points("Model", lengths, shown.column(evidence::modelAmplitude))
                    .labels(names));
        }
        String bias = evidence.rules().debiases() ? " The noise bias is taken out." : "";
        return plot.fromZero().note("Bars are ±1σ." + bias + shown.note("visibilities"));
    }

    private static Plot squares(Evidence evidence, SquaredVisibilities data) {
        Thinned shown = Thinned.of(data.size(), row -> !data.isFlagged(row), Thinned.MOST_POINTS);
        return squares("Squared visibility against baseline length", evidence, data, shown.rows())
                .note("Bars are ±1σ." + shown.note("values"));
    }

    /** Adds the squared visibilities of each baseline by itself, with their χ² if there is a model. */
    static void addEachBaseline(Page page, Evidence evidence, SquaredVisibilities data) {
        Samples samples = evidence.samples();
        OpticalLoops baselines = new OpticalLoops(
                evidence,
                "baseline",
                data.size(),
                data::isFlagged,
                row -> List.of(
                        evidence.stationName(samples.firstStation(data.sample(row))),
                        evidence.stationName(samples.secondStation(data.sample(row)))));
        SquaredVisibilities fitted = data.withAddedNoise(evidence.addedNoise());
        baselines.addTable(page, row -> evidence.residual(fitted, row), row -> evidence.residual(data, row));
        baselines.addPlots(
                page, "One baseline", "Bars are ±1σ.", (title, rows) -> squares(title, evidence, data, rows));
    }

    private static Plot squares(String title, Evidence evidence, SquaredVisibilities data, int[] rows) {
        double[] lengths =
                Column.of(rows, row -> evidence.scaled(evidence.samples().length(data.sample(row))));
        IntFunction<String> names = point -> {
            int sample = data.sample(rows[point]);
            return evidence.baselineName(sample) + ", " + DataFacts.wavelength(evidence, sample);
        };
        Plot plot = new Plot(title, lengthLabel(evidence), "Squared visibility")
                .add(Series.points("Data", lengths, Column.of(rows, data::value))
                        .errors(Column.of(rows, data::sigma))
                        .labels(names));
        if (evidence.hasModel()) {
            double[] model = Column.of(rows, row -> Math.pow(evidence.modelAmplitude(data.sample(row)), 2));
            plot.add(Series.points("Model", lengths, model).labels(names));
        }
        return plot.fromZero();
    }

    private static Thinned usableSamples(Evidence evidence) {
        return Thinned.of(evidence.samples().size(), evidence.usable(), Thinned.MOST_POINTS);
    }

    private static String lengthLabel(Evidence evidence) {
        return "Baseline length (" + evidence.baselineUnit() + ")";
    }
}
