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

    private record Choice(String caption, String corners) {}

    private ClosureExplorer(Evidence evidence) {
        this.evidence = evidence;
        data = evidence.observation().visibilities();
        // The baselines of more stations would not fit, even at one time.
        stationCount = Math.min(evidence.observation().stations().size(), (int) Math.sqrt(2.0 * MOST_SAMPLES));
    }

    static void addTo(Page page, Evidence evidence, Loops loops) {
        if (loops.sets().stream().anyMatch(set -> set.size() > 0)) {
            new ClosureExplorer(evidence).addTo(page, loops);
        }
    }

    private void addTo(Page page, Loops loops) {
        List<Slot> slots = evidence.samples().slots();
        Thinned shown = slotsThatFit(slots);
        List<Choice> figures = new ArrayList<>();
        for (ClosureSet set : loops.sets()) {
            String caption = set.legs() == 3 ? "Closure phase against time" : "Log closure amplitude against time";
            clearest(loops, set).ifPresent(corners -> figures.add(new Choice(caption, corners)));
        }
        String note = shown.note("times and bands")
                + Thinned.note(stationCount, evidence.observation().stations().size(), "stations");
        page.add(
                "closures",
                Map.of(
                        "timeLabel", evidence.timeLabel(),
                        "note", note.strip(),
                        "stations", evidence.stationNames().subList(0, stationCount),
                        "figures", figures,
                        "columns", List.copyOf(columns(slots, shown).entrySet())));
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
        columns.put("phase", Column.of(rows, data::phaseRadians));
        columns.put("amplitude", Column.of(rows, i -> evidence.rules().amplitude(data, i)));
        columns.put("sigma", Column.of(rows, i -> data.sigma(i) / data.amplitude(i)));
        if (evidence.hasModel()) {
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
    private Optional<String> clearest(Loops loops, ClosureSet set) {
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
        return scores.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(best -> best.getKey().stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
}
