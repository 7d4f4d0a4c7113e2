package org.cloister.engine.internal.variability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;

/** The closure phases of three stations at three sites, in order of time and at about one frequency. */
record Triangle(List<Reading> readings) {
    static final int LEGS = 3;

    /** The strongest stations show a change best, and these form up to 56 triangles. */
    private static final int MOST_STATIONS = 8;

    /** Bands within about a tenth in frequency see the same closure phase. */
    private static final double LOG_FREQUENCY_STEP = 0.1;

    /** Beyond about this many samples, only some of the bands are read. */
    private static final int ENOUGH_SAMPLES = 40_000;

    /** The samples 1–2, 2–3 and 1–3 of one slot. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Reading(double minutes, int band, int[] legs) {}

    /** As much of the data as is worth reading. */
    static Observation strongestPart(Observation observation) {
        Samples samples = observation.samples();
        int[] stations = strongest(observation);
        Observation few = observation.select(i -> !observation.visibilities().isFlagged(i)
                && Arrays.binarySearch(stations, samples.firstStation(i)) >= 0
                && Arrays.binarySearch(stations, samples.secondStation(i)) >= 0);
        int[] bands = few.samples().slots().stream()
                .mapToInt(Slot::band)
                .distinct()
                .sorted()
                .toArray();
        int stride = 1 + few.samples().size() / ENOUGH_SAMPLES;
        BitSet kept = new BitSet();
        few.samples().slots().stream()
                .filter(slot -> Arrays.binarySearch(bands, slot.band()) % stride == 0)
                .forEach(slot -> kept.set(slot.start(), slot.end()));
        return few.select(kept::get);
    }

    static Collection<Triangle> allOf(Observation observation) {
        Samples samples = observation.samples();
        Sites sites = new Sites(observation);
        int[] stations = strongest(observation);
        double reference = observation.bands().get(0).frequencyHz();
        Map<List<Integer>, Triangle> triangles = new LinkedHashMap<>();
        for (Slot slot : Sites.inOrderOfTime(samples)) {
            int group = (int) Math.round(
                    Math.log(observation.bands().get(slot.band()).frequencyHz() / reference) / LOG_FREQUENCY_STEP);
            int[][] legs = legsOf(observation, slot, stations, sites);
            for (int c = 2; c < stations.length; c++) {
                for (int b = 1; b < c; b++) {
                    for (int a = 0; a < b; a++) {
                        if (legs[a][b] >= 0 && legs[b][c] >= 0 && legs[a][c] >= 0) {
                            triangles
                                    .computeIfAbsent(List.of(group, a, b, c), key -> new Triangle(new ArrayList<>()))
                                    .readings()
                                    .add(new Reading(slot.mjd() * Sites.MINUTES_PER_DAY, slot.band(), new int[] {
                                        legs[a][b], legs[b][c], legs[a][c]
                                    }));
                        }
                    }
                }
            }
        }
        return triangles.values();
    }

    /** By the places of two stations among those kept, their sample; −1 if there is none between two sites. */
    private static int[][] legsOf(Observation observation, Slot slot, int[] stations, Sites sites) {
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        int[][] legs = new int[stations.length][stations.length];
        Arrays.stream(legs).forEach(row -> Arrays.fill(row, -1));
        for (int i = slot.start(); i < slot.end(); i++) {
            int first = Arrays.binarySearch(stations, samples.firstStation(i));
            int second = Arrays.binarySearch(stations, samples.secondStation(i));
            if (first >= 0 && second >= 0 && !data.isFlagged(i) && !sites.isWithinOne(i)) {
                legs[first][second] = i;
            }
        }
        return legs;
    }

    /** In rising order. */
    private static int[] strongest(Observation observation) {
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        double[] strengths = new double[observation.stations().size()];
        for (int i = 0; i < samples.size(); i++) {
            double strength = Math.sqrt(data.signalToNoise(i));
            strengths[samples.firstStation(i)] += strength;
            strengths[samples.secondStation(i)] += strength;
        }
        return IntStream.range(0, strengths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(station -> -strengths[station]))
                .limit(MOST_STATIONS)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }
}
