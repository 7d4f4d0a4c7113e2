package org.cloister.engine;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.internal.Earth;

/**
 * Averages visibilities with weights 1/σ². It never joins two scans, IFs or subarrays, never smears the edge of the
 * field by more than 1%, and halves its bins until the phases in them are coherent.
 */
public final class Averager {
    /** A point at radius r loses (πrΔb)²/6 of its amplitude when the baseline moves by Δb; this rΔb costs 1%. */
    private static final double MOST_TURNS_AT_EDGE = Math.sqrt(0.06) / Math.PI;

    private final double mostWavelengths;
    private final Set<String> limits = new LinkedHashSet<>();

    /** An averager for one job, which keeps a field of this width sharp. */
    public Averager(Angle fieldOfView) {
        mostWavelengths = MOST_TURNS_AT_EDGE / (fieldOfView.radians() / 2);
    }

    /** Averages within each scan, over at most so many seconds. */
    public Observation inTime(Observation observation, double mostSeconds) {
        Map<List<Integer>, List<Slot>> scans = observation.samples().slots().stream()
                .collect(Collectors.groupingBy(
                        slot -> List.of(slot.band(), slot.subarray(), slot.scan()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Merger merger = new Merger(observation);
        Coherence coherence = new Coherence(observation);
        for (List<Slot> scan : scans.values()) {
            ToDoubleFunction<Slot> seconds = slot -> (slot.mjd() - scan.get(0).mjd()) * Earth.SECONDS_PER_DAY;
            double step = IntStream.range(1, scan.size())
                    .mapToDouble(i -> seconds.applyAsDouble(scan.get(i)) - seconds.applyAsDouble(scan.get(i - 1)))
                    .min()
                    .orElse(1);
            double span = seconds.applyAsDouble(scan.get(scan.size() - 1)) + step;
            double sharpSeconds = mostWavelengths / fastestDrift(observation.samples(), scan);
            IntFunction<Collection<List<Slot>>> split =
                    count -> binned(scan, slot -> (int) ((seconds.applyAsDouble(slot) + step / 2) / span * count));
            int asked = binsFor(span, mostSeconds, step);
            int count = coherentCount(
                    split, asked, binsFor(span, sharpSeconds, step), (int) Math.ceil(2 * span / step), coherence);
            split.apply(count)
                    .forEach(bin ->
                            merger.add(bin, observation.bands().get(bin.get(0).band()), true));
        }
        return merger.result();
    }

    /** Averages neighbouring channels of each IF. */
    public Observation inFrequency(Observation observation) {
        List<Band> bands = observation.bands();
        if (bands.stream().map(Band::window).distinct().count() == bands.size()) {
            return observation;
        }
        Merger merger = new Merger(observation);
        Coherence coherence = new Coherence(observation);
        double longest = observation.samples().longestBaseline();
        for (List<Slot> slots : binned(
                observation.samples().slots(), slot -> bands.get(slot.band()).window())) {
            List<Band> channels = slots.stream()
                    .map(Slot::band)
                    .distinct()
                    .map(bands::get)
                    .sorted(Comparator.comparingDouble(Band::frequencyHz))
                    .toList();
            double lowest = channels.get(0).frequencyHz();
            double step = IntStream.range(1, channels.size())
                    .mapToDouble(i ->
                            channels.get(i).frequencyHz() - channels.get(i - 1).frequencyHz())
                    .filter(gap -> gap > 0)
                    .min()
                    .orElse(1);
            double span = channels.get(channels.size() - 1).frequencyHz() - lowest + step;
            BiFunction<Band, Integer, Integer> binOf =
                    (band, count) -> (int) ((band.frequencyHz() - lowest + step / 2) / span * count);
            IntFunction<Collection<List<Slot>>> split =
                    count -> simultaneous(slots, slot -> binOf.apply(bands.get(slot.band()), count));
            int count = coherentCount(
                    split,
                    1,
                    binsFor(span, mostWavelengths / longest * lowest, step),
                    (int) Math.ceil(2 * span / step),
                    coherence);
            Map<Integer, Band> merged = channels.stream()
                    .collect(Collectors.groupingBy(
                            band -> binOf.apply(band, count),
                            Collectors.collectingAndThen(Collectors.toList(), Averager::joined)));
            split.apply(count)
                    .forEach(bin -> merger.add(
                            bin,
                            requireNonNull(
                                    merged.get(binOf.apply(bands.get(bin.get(0).band()), count))),
                            false));
        }
        return merger.result();
    }

    /** What kept the averages so far from being longer, in words. */
    public String limits() {
        return "no average crosses a scan or an IF"
                + (limits.isEmpty() ? "" : ", and some were shortened " + String.join(" and ", limits));
    }

    private int coherentCount(
            IntFunction<Collection<List<Slot>>> split, int asked, int sharp, int most, Coherence coherence) {
        if (sharp > asked && most > 2) {
            limits.add("to keep the field sharp");
        }
        int count = Math.max(asked, sharp);
        while (count < most && !coherence.holdsIn(split.apply(count))) {
            limits.add("where the phases are not coherent");
            count *= 2;
        }
        return count;
    }

    /** The fewest equal bins of at most a width. Time stamps are rounded, so a hair more than the width passes. */
    private static int binsFor(double span, double width, double step) {
        double whole = Math.max(1, Math.floor(width / step + 0.01)) * step;
        return (int) Math.max(1, Math.ceil(span / whole - 0.01));
    }

    private static Collection<List<Slot>> binned(List<Slot> slots, Function<Slot, Integer> binOf) {
        return slots.stream()
                .collect(Collectors.groupingBy(binOf, TreeMap::new, Collectors.toList()))
                .values();
    }

    /** Bins whose slots also share a subarray and a time. */
    private static Collection<List<Slot>> simultaneous(List<Slot> slots, Function<Slot, Integer> binOf) {
        return slots.stream()
                .collect(Collectors.groupingBy(
                        slot -> List.of(binOf.apply(slot), slot.subarray(), slot.mjd()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    private static Band joined(List<Band> channels) {
        return Band.of(
                        channels.stream()
                                .mapToDouble(Band::frequencyHz)
                                .average()
                                .orElseThrow(),
                        channels.stream().mapToDouble(Band::widthHz).sum())
                .inWindow(channels.get(0).window());
    }

    /** The greatest speed of any baseline over a scan, in wavelengths per second. */
    private static double fastestDrift(Samples samples, List<Slot> scan) {
        Map<Long, double[]> lastSeen = new HashMap<>();
        double fastest = 0;
        for (Slot slot : scan) {
            for (int i = slot.start(); i < slot.end(); i++) {
                double[] before = lastSeen.put(
                        Merger.baselineOf(samples, i), new double[] {slot.mjd(), samples.u(i), samples.v(i)});
                if (before != null) {
                    fastest = Math.max(
                            fastest,
                            Math.hypot(samples.u(i) - before[1], samples.v(i) - before[2])
                                    / ((slot.mjd() - before[0]) * Earth.SECONDS_PER_DAY));
                }
            }
        }
        return fastest;
    }
}
