package org.cloister.engine.internal.averaging;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.internal.Earth;
import org.cloister.api.internal.HandAlgebra;
import org.jspecify.annotations.Nullable;

/**
 * Averages visibilities with weights 1/σ². It never joins two scans or subarrays, never smears the edge of the field
 * by more than 1% in one step, halves its bins until the phases in them are coherent, and cuts those in which a
 * station's coming or going would spoil closure phases.
 */
public final class Averaging {
    /** A point at radius r loses (πrΔb)²/6 of its amplitude when the baseline moves by Δb; this rΔb costs 1%. */
    private static final double MOST_TURNS_AT_EDGE = Math.sqrt(0.06) / Math.PI;

    private final double mostWavelengths;
    private final Set<String> limits = new TreeSet<>();
    private boolean crossesWindows;
    private boolean skipsEmptyBands;

    /** An averager for one job, which keeps a field of this width sharp. */
    public Averaging(Angle fieldOfView) {
        if (!(fieldOfView.radians() > 0)) {
            throw new InputException("the field of view must be above zero, not " + fieldOfView);
        }
        mostWavelengths = MOST_TURNS_AT_EDGE / (fieldOfView.radians() / 2);
    }

    /** Leaves channels that have no samples out of every average's frequency, as a selection of channels needs. */
    public Averaging skippingEmptyBands() {
        skipsEmptyBands = true;
        return this;
    }

    /** Averages within each scan, over at most so many seconds. All bands get the same bins. */
    public Observation inTime(Observation observation, double mostSeconds) {
        Samples samples = observation.samples();
        Baselines baselines = new Baselines(observation);
        List<List<Epoch>> scans = Epoch.byScan(samples);
        Function<Band, ScatterScale> noise = noiseInTime(observation, baselines);
        Coherence coherence = new Coherence(new BinSums(observation.withoutCorrelations(), baselines), noise);
        Optional<HandCoherence> hands = HandCoherence.of(observation, baselines);
        List<List<Epoch>> coherent = new ArrayList<>();
        for (List<Epoch> scan : scans) {
            double longest = scan.stream()
                    .mapToDouble(epoch ->
                            samples.integrationSeconds(epoch.slots().get(0).start()))
                    .max()
                    .orElse(0);
            Division division = new Division(
                    scan.stream().mapToDouble(epoch -> secondsInto(scan, epoch)).toArray(), longest);
            int asked = division.countFor(mostSeconds);
            int sharp = division.countFor(mostWavelengths / fastestDrift(samples, baselines, scan));
            long count = countFor(
                    division, asked, sharp, tried -> coherence.holdsIn(timeBins(observation, scan, division, tried)));
            int steady = division.countFor(FeedTurning.steadySeconds(observation, scan));
            if (steady > count) {
                limits.add("where the feeds turn quickly");
                count = steady;
            }
            count = countForHands(
                    division, count, hands, tried -> Stream.of(timeBins(observation, scan, division, tried)));
            coherent.addAll(stretchesOf(scan, division, count));
        }
        List<List<Epoch>> stretches = new Stretches(
                        observation, baselines, new UnevenCover(observation, baselines, noise))
                .unspoilt(coherent);
        if (stretches.size() > coherent.size()) {
            limits.add("where a station joins or leaves while the phases drift");
        }
        Merger merger = new Merger(observation, baselines);
        observation.bands().forEach(merger::addBand);
        stretches.forEach(epochs -> Stretches.binsOf(observation, epochs).forEach(merger::addConsecutive));
        return merger.result();
    }

    private static Function<Band, ScatterScale> noiseInTime(Observation observation, Baselines baselines) {
        Map<Integer, ScatterScale> scales = new HashMap<>();
        observation.samples().slots().stream()
                .collect(Collectors.groupingBy(
                        slot -> observation.bands().get(slot.band()).window(),
                        Collectors.groupingBy(
                                slot -> List.of(slot.band(), slot.subarray(), slot.scan()),
                                LinkedHashMap::new,
                                Collectors.toList())))
                .forEach((window, runs) -> scales.put(
                        window, new ScatterScale(observation.visibilities(), baselines, List.copyOf(runs.values()))));
        return band -> requireNonNull(scales.get(band.window()));
    }

    /** Averages neighbouring channels of each IF. */
    public Observation inFrequency(Observation observation) {
        return inFrequency(observation, Band::window);
    }

    /** Averages neighbouring channels whatever their IF, which suits data whose IFs were calibrated together. */
    public Observation acrossWindows(Observation observation) {
        if (observation.find(Correlations.class).isPresent() && !new HandAlgebra(observation).parallelHandsAgree()) {
            limits.add("where the hands' phases may differ from IF to IF, which Stokes I alone would not mind");
            return inFrequency(observation);
        }
        crossesWindows = true;
        // An IF with the very channels of another is its other hand or another file, whose phases are its own.
        Map<List<Double>, Integer> copies = new HashMap<>();
        Map<Integer, Integer> groupOfWindow = new HashMap<>();
        observation.bands().stream()
                .collect(Collectors.groupingBy(
                        Band::window, TreeMap::new, Collectors.mapping(Band::frequencyHz, Collectors.toList())))
                .forEach((window, channels) -> groupOfWindow.put(window, copies.merge(channels, 1, Integer::sum)));
        return inFrequency(observation, band -> requireNonNull(groupOfWindow.get(band.window())));
    }

    /** What kept the averages so far from being longer, in words. */
    public String limits() {
        return "no average crosses a scan" + (crossesWindows ? "" : " or an IF")
                + (limits.isEmpty() ? "" : ", and some were shortened " + String.join(" and ", limits));
    }

    private Observation inFrequency(Observation observation, Function<Band, Integer> groupOf) {
        List<Band> bands = observation.bands();
        List<Band> counted = skipsEmptyBands
                ? observation.samples().slots().stream()
                        .map(slot -> bands.get(slot.band()))
                        .distinct()
                        .toList()
                : bands;
        Map<Integer, List<Band>> groups =
                counted.stream().collect(Collectors.groupingBy(groupOf, TreeMap::new, Collectors.toList()));
        if (groups.size() == counted.size()) {
            return observation;
        }
        Map<Integer, List<List<Epoch>>> scansByGroup = scansByGroup(observation, groupOf);
        Baselines baselines = new Baselines(observation);
        Merger merger = new Merger(observation, baselines);
        double mostShare = mostWavelengths / observation.samples().longestBaseline();
        Optional<HandCoherence> hands = HandCoherence.of(observation, baselines);
        groups.forEach((group, channels) -> {
            List<List<Epoch>> scans = scansByGroup.getOrDefault(group, List.of());
            List<List<Slot>> runs =
                    scans.stream().flatMap(List::stream).map(Epoch::slots).toList();
            ScatterScale scale = new ScatterScale(observation.visibilities(), baselines, runs);
            Coherence coherence =
                    new Coherence(new BinSums(observation.withoutCorrelations(), baselines), band -> scale);
            double[] frequencies = channels.stream()
                    .mapToDouble(Band::frequencyHz)
                    .sorted()
                    .distinct()
                    .toArray();
            Division division = new Division(
                    frequencies,
                    channels.stream().mapToDouble(Band::widthHz).max().orElse(0));
            LongFunction<Stream<List<Bin>>> binsByScan = tried -> {
                Map<Band, Band> merged = mergedBands(channels, division, tried);
                return scans.stream().map(scan -> frequencyBins(bands, scan, merged));
            };
            long count = countFor(
                    division,
                    1,
                    division.countFor(mostShare * frequencies[0]),
                    tried -> binsByScan.apply(tried).allMatch(coherence::holdsIn));
            count = countForHands(division, count, hands, binsByScan);
            UnevenCover cover = new UnevenCover(observation, baselines, band -> scale);
            while (!division.isFinest(count) && spoils(cover, bands, scans, mergedBands(channels, division, count))) {
                limits.add("where a station lacks some channels while the phases slope");
                count *= 2;
            }
            Map<Band, Band> merged = mergedBands(channels, division, count);
            merged.values().forEach(merger::addBand);
            scans.forEach(scan -> frequencyBins(bands, scan, merged).forEach(merger::addSimultaneous));
        });
        return merger.result();
    }

    private static Map<Integer, List<List<Epoch>>> scansByGroup(
            Observation observation, Function<Band, Integer> groupOf) {
        List<Band> bands = observation.bands();
        Map<Integer, List<List<Epoch>>> scansByGroup = new HashMap<>();
        for (List<Epoch> scan : Epoch.byScan(observation.samples())) {
            Map<Integer, List<Epoch>> own = new HashMap<>();
            scan.forEach(epoch -> epoch.slots().stream()
                    .collect(Collectors.groupingBy(slot -> groupOf.apply(bands.get(slot.band()))))
                    .forEach((group, slots) ->
                            own.computeIfAbsent(group, key -> new ArrayList<>()).add(new Epoch(epoch.mjd(), slots))));
            own.forEach((group, epochs) -> scansByGroup
                    .computeIfAbsent(group, key -> new ArrayList<>())
                    .add(epochs));
        }
        return scansByGroup;
    }

    private long countFor(Division division, int asked, int sharp, LongPredicate isCoherent) {
        if (sharp > asked) {
            limits.add("to keep the field sharp");
        }
        long count = Math.max(asked, sharp);
        while (!division.isFinest(count) && !isCoherent.test(count)) {
            limits.add("where the phases are not coherent");
            count *= 2;
        }
        return count;
    }

    /** The bins of each scan are tested together. */
    private long countForHands(
            Division division, long least, Optional<HandCoherence> hands, LongFunction<Stream<List<Bin>>> binsByScan) {
        long count = least;
        while (hands.isPresent()
                && !division.isFinest(count)
                && !binsByScan.apply(count).allMatch(hands.get()::holdsIn)) {
            limits.add("where a hand is not coherent, though Stokes I is");
            count *= 2;
        }
        return count;
    }

    private static boolean spoils(
            UnevenCover cover, List<Band> bands, List<List<Epoch>> scans, Map<Band, Band> merged) {
        return scans.stream()
                .map(scan -> cover.in(frequencyBins(bands, scan, merged)))
                .reduce(UnevenCover.Damage.NONE, UnevenCover.Damage::plus)
                .isSerious();
    }

    private static List<List<Epoch>> stretchesOf(List<Epoch> scan, Division division, long count) {
        return List.copyOf(scan.stream()
                .collect(Collectors.groupingBy(
                        epoch -> division.binOf(secondsInto(scan, epoch), count), TreeMap::new, Collectors.toList()))
                .values());
    }

    private static List<Bin> timeBins(Observation observation, List<Epoch> scan, Division division, long count) {
        return stretchesOf(scan, division, count).stream()
                .flatMap(epochs -> Stretches.binsOf(observation, epochs).stream())
                .toList();
    }

    private static List<Bin> frequencyBins(List<Band> bands, List<Epoch> scan, Map<Band, Band> merged) {
        List<Bin> bins = new ArrayList<>();
        for (Epoch epoch : scan) {
            epoch.slots().stream()
                    .collect(Collectors.groupingBy(
                            slot -> requireNonNull(merged.get(bands.get(slot.band()))),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .forEach((band, slots) -> bins.add(new Bin(epoch.mjd(), band, slots)));
        }
        return bins;
    }

    /** For each channel, the band that it becomes part of. */
    private static Map<Band, Band> mergedBands(List<Band> channels, Division division, long count) {
        Map<Band, Band> merged = new LinkedHashMap<>();
        channels.stream()
                .collect(Collectors.groupingBy(
                        band -> division.binOf(band.frequencyHz(), count), LinkedHashMap::new, Collectors.toList()))
                .forEach((bin, members) -> {
                    Band whole = Band.of(
                                    members.stream()
                                            .mapToDouble(Band::frequencyHz)
                                            .average()
                                            .orElseThrow(),
                                    members.stream().mapToDouble(Band::widthHz).sum())
                            .inWindow(members.get(0).window());
                    members.forEach(member -> merged.put(member, whole));
                });
        return merged;
    }

    private static double secondsInto(List<Epoch> scan, Epoch epoch) {
        return (epoch.mjd() - scan.get(0).mjd()) * Earth.SECONDS_PER_DAY;
    }

    /** The greatest speed of any baseline over a scan, in wavelengths per second. */
    private static double fastestDrift(Samples samples, Baselines baselines, List<Epoch> scan) {
        int[] before = new int[baselines.count()];
        @Nullable Slot[] seenIn = new Slot[baselines.count()];
        double fastest = 0;
        for (Slot slot : scan.stream()
                .flatMap(epoch -> epoch.slots().stream())
                .sorted(Comparator.comparingInt(Slot::band))
                .toList()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                int baseline = baselines.of(i);
                Slot earlier = seenIn[baseline];
                if (earlier != null && earlier.band() == slot.band()) {
                    double east = samples.u(i) - samples.u(before[baseline]);
                    double north = samples.v(i) - samples.v(before[baseline]);
                    fastest = Math.max(fastest, Math.sqrt(east * east + north * north) / (slot.mjd() - earlier.mjd()));
                }
                before[baseline] = i;
                seenIn[baseline] = slot;
            }
        }
        return fastest / Earth.SECONDS_PER_DAY;
    }
}
