package org.cloister.polarization;

import static java.util.Objects.requireNonNull;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.mode.ResultTable;

/** Each station's D-terms with their errors, and the mean ratio of its hands' gains. */
final class Leakages {
    private static final List<String> PARTS = List.of("dr_re", "dr_im", "dl_re", "dl_im");

    private final PolarisedModel model;
    private final Receivers receivers;
    private final double[] terms;
    private final double[] sigmas;

    /** The stations that have data. */
    private final int[] present;

    Leakages(Solution solution) {
        model = solution.model();
        receivers = model.receivers();
        terms = model.leakage(Leakage.TERMS, Spread.LEAKAGE);
        int offset = model.unknowns().offsetOf(PolarisedModel.ofLeakage(Leakage.TERMS));
        sigmas = IntStream.range(0, terms.length)
                .mapToDouble(i -> model.priors().rms(Spread.LEAKAGE)
                        * solution.curvature().sigma(offset + i))
                .toArray();
        present = receivers.pointings().stream()
                .mapToInt(Receivers.Pointing::station)
                .distinct()
                .sorted()
                .toArray();
    }

    IntStream stations() {
        return Arrays.stream(present);
    }

    Station station(int index) {
        return receivers.observation().stations().get(index);
    }

    /** The error of each part of D_R (feed 0) or of D_L (feed 1). */
    double sigma(int station, int feed) {
        return Math.hypot(sigmas[4 * station + 2 * feed], sigmas[4 * station + 2 * feed + 1]) / Math.sqrt(2);
    }

    /** Whether any cross hand was measured with one of a station's feeds. */
    boolean hasFeed(int station, int feed) {
        Samples samples = receivers.observation().samples();
        Correlations data = receivers.observation().correlations();
        return IntStream.range(0, samples.size())
                .anyMatch(i -> (samples.firstStation(i) == station && !data.isMissing(i, feed == 0 ? RL : LR))
                        || (samples.secondStation(i) == station && !data.isMissing(i, feed == 0 ? LR : RL)));
    }

    /** The phase of g_R/g_L in degrees, as a mean over the station's times and bands. */
    double phaseDegrees(int station) {
        double[] fitted = model.leakage(Leakage.PHASES, Spread.PHASE);
        double[] radians = sessionsOf(station)
                .mapToDouble(session ->
                        model.phases().radians(session, station) + fitted[session * receivers.stationCount() + station])
                .toArray();
        return Math.toDegrees(Math.atan2(
                Arrays.stream(radians).map(Math::sin).sum(),
                Arrays.stream(radians).map(Math::cos).sum()));
    }

    ResultTable table() {
        ResultTable table = ResultTable.EMPTY.withText("station", text(Station::name));
        for (int part = 0; part < PARTS.size(); part++) {
            table = table.withNumbers(PARTS.get(part), column(terms, part));
        }
        for (int part = 0; part < PARTS.size(); part++) {
            table = table.withNumbers(PARTS.get(part) + "_sigma", column(sigmas, part));
        }
        double[] logs = model.leakage(Leakage.RATIOS, Spread.RATIO);
        return table.withNumbers(
                        "rl_ratio",
                        numbers(station -> Math.exp(sessionsOf(station)
                                .mapToDouble(session -> logs[session * receivers.stationCount() + station])
                                .average()
                                .orElseThrow())))
                .withNumbers("rl_phase_deg", numbers(this::phaseDegrees))
                .withNumbers("rotation_range_deg", numbers(receivers::rangeDegrees))
                .withNumbers(
                        "feed_angle_deg",
                        numbers(index -> station(index).feedAngle().in(Angle.Unit.DEGREE)))
                .withText("mount", text(station -> station.mount().toString()))
                .withText("field_rotation", text(station -> receivers.isCorrected() ? "corrected" : "uncorrected"));
    }

    /** A row for each station in each band on each day. */
    ResultTable bySession() {
        Observation observation = receivers.observation();
        Map<Integer, Slot> firsts = new TreeMap<>();
        observation
                .samples()
                .slots()
                .forEach(slot -> firsts.putIfAbsent(receivers.sessions().of(slot), slot));
        int count = receivers.stationCount();
        int[] rows = stations()
                .flatMap(station -> sessionsOf(station).distinct().map(session -> session * count + station))
                .toArray();
        Function<IntToDoubleFunction, double[]> cells =
                cell -> Arrays.stream(rows).mapToDouble(cell).toArray();
        IntFunction<Slot> slot = row -> requireNonNull(firsts.get(row / count));
        ResultTable table = ResultTable.EMPTY
                .withText(
                        "station",
                        Arrays.stream(rows)
                                .mapToObj(row -> station(row % count).name())
                                .toList())
                .withNumbers("start_mjd", cells.apply(row -> slot.apply(row).mjd()))
                .withNumbers(
                        "frequency_hz",
                        cells.apply(row ->
                                observation.bands().get(slot.apply(row).band()).frequencyHz()));
        double[] all = model.termsBySession();
        for (String part : PARTS) {
            table = table.withNumbers(part, cells.apply(row -> all[4 * row + PARTS.indexOf(part)]));
        }
        return table;
    }

    private IntStream sessionsOf(int station) {
        return receivers.pointings().stream()
                .filter(pointing -> pointing.station() == station)
                .mapToInt(Receivers.Pointing::session);
    }

    private double[] column(double[] byStation, int part) {
        return numbers(station -> byStation[4 * station + part]);
    }

    private double[] numbers(IntToDoubleFunction cell) {
        return stations().mapToDouble(cell).toArray();
    }

    private List<String> text(Function<Station, String> cell) {
        return stations().mapToObj(this::station).map(cell).toList();
    }
}
