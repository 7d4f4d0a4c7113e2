package org.cloister.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.cloister.engine.Gain;
import org.cloister.engine.GainTable;
import org.cloister.numerics.internal.Statistics;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;
import org.cloister.report.internal.Words;

/** Shows the station gains that bring the model to the data. */
final class GainSection {
    /** More series than this cannot be told apart in one plot. */
    private static final int MOST_SERIES = 7;

    private static final String AMPLITUDE = "Gain amplitude";

    private final Evidence evidence;
    private final String thinning;

    private GainSection(Evidence evidence, String thinning) {
        this.evidence = evidence;
        this.thinning = thinning;
    }

    static void addTo(Page page, Evidence evidence, GainTable table) {
        List<Gain> gains = table.gains();
        if (gains.isEmpty()) {
            return;
        }
        Thinned shown = Thinned.of(gains.size(), row -> true, Thinned.MOST_POINTS);
        page.section("Gains")
                .text("The station gains that bring the model to the data. Their amplitudes scatter about 1 by "
                        + Words.percent(table.amplitudeScatter())
                        + ". Gains far from 1 at a well calibrated station suggest a wrong model or flux.")
                .plot(means(evidence.stationNames(), gains))
                .plots(
                        "Gains against time",
                        new GainSection(evidence, shown.note("gains"))
                                .againstTime(Arrays.stream(shown.rows())
                                        .mapToObj(gains::get)
                                        .toList()));
    }

    private static Plot means(List<String> stations, List<Gain> gains) {
        Map<String, List<Gain>> groups = byStation(gains);
        double[] positions = new double[stations.size()];
        double[] means = new double[stations.size()];
        double[] spreads = new double[stations.size()];
        for (int station = 0; station < stations.size(); station++) {
            double[] amplitudes = column(groups.getOrDefault(stations.get(station), List.of()), Gain::amplitude);
            positions[station] = station;
            means[station] = Statistics.median(amplitudes);
            // These quantiles are a Gaussian's ±1σ, and a few wild gains do not move them.
            spreads[station] = (Statistics.quantile(amplitudes, 0.84) - Statistics.quantile(amplitudes, 0.16)) / 2;
        }
        return new Plot("Gains by station", "Station", AMPLITUDE)
                .add(Series.points("Median", positions, means).errors(spreads))
                .categories(stations)
                .fromZero()
                .guide(1)
                .note("The median, with a bar as long as the middle 68% of the gains.");
    }

    private List<Plot> againstTime(List<Gain> gains) {
        Map<String, List<Gain>> groups = byStation(gains);
        Plot all = amplitudePlot("All stations, amplitude");
        if (groups.size() > MOST_SERIES) {
            all.add(series("Gain", gains, Gain::amplitude)
                    .labels(i -> gains.get(i).station()));
        } else {
            groups.forEach((station, own) -> all.add(series(station, own, Gain::amplitude)));
        }
        List<Plot> plots = new ArrayList<>(List.of(all));
        groups.forEach((station, own) -> {
            plots.add(amplitudePlot(station + ", amplitude").add(series(station, own, Gain::amplitude)));
            plots.add(new Plot(station + ", phase", evidence.timeLabel(), "Gain phase (°)")
                    .add(series(station, own, gain -> Math.IEEEremainder(Math.toDegrees(gain.phaseRadians()), 360)))
                    .overHours()
                    .note("Only differences mean anything: one station at each time has phase zero." + thinning));
        });
        return plots;
    }

    private Plot amplitudePlot(String title) {
        return new Plot(title, evidence.timeLabel(), AMPLITUDE)
                .fromZero()
                .guide(1)
                .overHours()
                .note(thinning.strip());
    }

    private Series series(String name, List<Gain> gains, ToDoubleFunction<Gain> value) {
        return Series.points(
                name,
                column(gains, gain -> evidence.hours((gain.startMjd() + gain.endMjd()) / 2)),
                column(gains, value));
    }

    private static double[] column(List<Gain> gains, ToDoubleFunction<Gain> value) {
        return gains.stream().mapToDouble(value).toArray();
    }

    private static Map<String, List<Gain>> byStation(List<Gain> gains) {
        return new TreeMap<>(gains.stream().collect(Collectors.groupingBy(Gain::station)));
    }
}
