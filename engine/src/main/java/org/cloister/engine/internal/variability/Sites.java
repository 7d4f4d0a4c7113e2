package org.cloister.engine.internal.variability;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;

/** An array by its sites. All baselines that join the same two see the same sky at the same time. */
final class Sites {
    static final double MINUTES_PER_DAY = 1440;

    /** A sample, and its time in minutes since MJD 0. */
    record Visit(int sample, double minutes) {}

    private final Samples samples;
    private final int[] sites;

    Sites(Observation observation) {
        samples = observation.samples();
        Colocation colocation = Colocation.of(observation);
        sites = IntStream.range(0, observation.stations().size())
                .map(station -> IntStream.rangeClosed(0, station)
                        .filter(other -> colocation.shareSite(station, other))
                        .findFirst()
                        .orElseThrow())
                .toArray();
    }

    /** The first station at a station's site. */
    int of(int station) {
        return sites[station];
    }

    boolean isWithinOne(int sample) {
        return sites[samples.firstStation(sample)] == sites[samples.secondStation(sample)];
    }

    /** A number for the two sites that a sample joins. */
    long pairOf(int sample) {
        int one = sites[samples.firstStation(sample)];
        int other = sites[samples.secondStation(sample)];
        return (long) Math.min(one, other) * sites.length + Math.max(one, other);
    }

    /** The samples of each pair of sites, in order of time. */
    Collection<List<Visit>> tracks() {
        Map<Long, List<Visit>> tracks = new LinkedHashMap<>();
        for (Slot slot : inOrderOfTime(samples)) {
            for (int i = slot.start(); i < slot.end(); i++) {
                tracks.computeIfAbsent(pairOf(i), pair -> new ArrayList<>())
                        .add(new Visit(i, slot.mjd() * MINUTES_PER_DAY));
            }
        }
        return tracks.values();
    }

    static List<Slot> inOrderOfTime(Samples samples) {
        return samples.slots().stream()
                .sorted(Comparator.comparingDouble(Slot::mjd))
                .toList();
    }
}
