package org.cloister.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.GainTable;
import org.cloister.report.internal.Column;
import org.cloister.report.internal.Page;

/**
 * Hands whole slots of visibilities to the page, whose script forms the closure quantities of any stations that the
 * reader picks. Forty stations have 274,170 closure amplitudes at each time, but only 780 baselines.
 */
final class ClosureExplorer {
    /** So many take 3 MB. */
    private static final int MOST_SAMPLES = 80_000;

    /** Beyond this signal-to-noise, a loop is no better to look at first. */
    private static final double CLEAR_SIGNAL = 10;

    /** Enough loops to tell which stations have good data. */
    private static final int MOST_CANDIDATES = 800;

    private final Evidence evidence;
    private final Visibilities data;
    private final int stationCount;
    private final Optional<BaselineGains> gains;

    private record Choice(String table, String note, String caption, List<Integer> stations) {
        @SuppressWarnings("unused") // The template reads it.
        String corners() {
            return stations.stream().map(String::valueOf).collect(Collectors.joining(" "));
        }
    }

    private ClosureExplorer(Evidence evidence, Optional<GainTable> table) {
        this.evidence = evidence;
        gains = table.map(fitted -> new BaselineGains(evidence, fitted));
        data = evidence.observation().visibilities();
        // The baselines of more stations would not fit, even at one time.
        stationCount = Math.min(evidence.observation().stations().size(), (int) Math.sqrt(2.0 * MOST_SAMPLES));
    }

    static void addTo(Page page, Evidence evidence, Loops loops, Optional<GainTable> gains) {
        if (loops.sets().stream().anyMatch(set -> set.size() > 0)) {
            new ClosureExplorer(evidence, gains).addTo(page, loops);
        }
    }

    private void addTo(Page page, Loops loops) {
        List<Slot> slots = evidence.samples().slots();
        Thinned shown = slotsThatFit(slots);
        List<Choice> figures = new ArrayList<>();
        for (ClosureSet set : loops.sets()) {
            clearest(loops, set)
                    .ifPresent(corners -> figures.add(
                            set.legs() == 3
                                    ? new Choice("Fit by triangle", "", "Closure phase against time", corners)
                                    : new Choice(
                                            "Fit by quadrangle", "", "Log closure amplitude against time", corners)));
        }
        if (!figures.isEmpty()) {
            figures.add(new Choice(
                    "Fit by baseline",
                    "Of the self-calibrated visibilities. The gains soak up noise, so a perfect fit scores under 1.",
                    "One baseline against time",
                    figures.get(0).stations.subList(0, 2)));
        }
        String note = shown.note("times and bands")
                + Thinned.note(stationCount, evidence.observation().stations().size(), "stations");
        addHeading(page, evidence);
        page.add(
                "closures",
                Map.of(
                        "timeLabel",
                        evidence.timeLabel(),
                        "note",
                        note.strip(),
                        "stations",
                        evidence.stationNames().subList(0, stationCount),
                        "figures",
                        figures,
                        "hasModel",
                        evidence.hasModel(),
                        "noiseScale",
                        evidence.noise().scale(),
                        "debiases",
                        evidence.rules().debiases(),
                        "columns",
                        List.copyOf(columns(slots, shown).entrySet())));
    }

    /** Starts the section of tables and plots by station, for radio and optical data alike. */
    static void addHeading(Page page, Evidence evidence) {
        page.section("Closures and baselines");
        if (evidence.hasModel()) {
            page.text("Click a row to plot it, and a heading to sort by it. Each χ² is reduced, and a row's share is of"
                    + " its table's total. The noise as fitted is "
                    + evidence.noise().inWords() + ".");
        }
    }

    private Thinned slotsThatFit(List<Slot> slots) {
        int count = slots.size();
        while (true) {
            Thinned shown = Thinned.of(slots.size(), slot -> true, count);
            long size = 0;
            for (int slot : shown.rows()) {
                size += slots.get(slot).end() - slots.get(slot).start();
            }
            if (size <= MOST_SAMPLES || count == 1) {
                return shown;
            }
            count = (int) Math.max(1, (long) count * MOST_SAMPLES / size);
        }
    }

    private Map<String, String> columns(List<Slot> slots, Thinned shown) {
        Samples samples = evidence.samples();
        IntStream.Builder kept = IntStream.builder();
        DoubleStream.Builder slotNumbers = DoubleStream.builder();
        for (int number = 0; number < shown.rows().length; number++) {
            Slot slot = slots.get(shown.rows()[number]);
            for (int i = slot.start(); i < slot.end(); i++) {
                if (!data.isFlagged(i) && samples.secondStation(i) < stationCount && passesCut(i)) {
                    kept.add(i);
                    slotNumbers.add(number);
                }
            }
        }
        int[] rows = kept.build().toArray();
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("time", shown.column(slot -> evidence.hours(slots.get(slot).mjd())));
        columns.put("frequency", shown.column(slot -> evidence.frequencyHz(slots.get(slot)) / 1e9));
        columns.put("slot", slotNumbers.build().toArray());
        columns.put(
                "baseline", Column.of(rows, i -> samples.firstStation(i) * stationCount + samples.secondStation(i)));
        columns.put(
                "phase",
                Column.of(
                        rows,
                        i -> data.phaseRadians(i)
                                - gains.map(all -> all.phaseRadians(i)).orElse(0.0)));
        columns.put(
                "amplitude",
                Column.of(
                        rows,
                        i -> data.amplitude(i)
                                / gains.map(all -> all.amplitude(i)).orElse(1.0)));
        columns.put("sigma", Column.of(rows, i -> data.sigma(i) / data.amplitude(i)));
        if (evidence.hasModel()) {
            columns.put(
                    "added",
                    Column.of(
                            rows,
                            i -> Math.hypot(
                                    evidence.addedNoise(),
                                    Math.sqrt(evidence.varianceOfChanges(i)) / data.amplitude(i))));
            columns.put("model-phase", Column.of(rows, evidence::modelPhase));
            columns.put("model-amplitude", Column.of(rows, evidence::modelAmplitude));
        }
        Map<String, String> encoded = new LinkedHashMap<>();
        columns.forEach((name, values) -> encoded.put(name, Column.encode(values)));
        return encoded;
    }

    private boolean passesCut(int sample) {
        return data.signalToNoise(sample) >= evidence.rules().minimumSignalToNoise();
    }

    /** The stations of the loop with the most clear measurements; trivial loops come last. */
    private Optional<List<Integer>> clearest(Loops loops, ClosureSet set) {
        Map<List<Integer>, Double> scores = new LinkedHashMap<>();
        for (int closure : Thinned.of(set.size(), any -> true, MOST_CANDIDATES).rows()) {
            List<Integer> corners = new ArrayList<>();
            double signal = set.isTrivial(closure) ? Double.MIN_NORMAL : CLEAR_SIGNAL;
            for (int leg = 0; leg < set.legs(); leg++) {
                corners.add(set.station(closure, leg));
                signal = Math.min(signal, data.signalToNoise(loops.sample(set, closure, leg)));
            }
            if (Collections.max(corners) < stationCount) {
                scores.put(corners, signal + scores.getOrDefault(corners, 0.0));
            }
        }
        return scores.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }
}
