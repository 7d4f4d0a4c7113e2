package org.cloister.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;

/** Builds an observation in which each bin of slots has become one slot. */
final class Merger {
    private final Samples samples;
    private final Visibilities data;
    private final ObservationBuilder builder;
    private final Map<Band, Integer> bandNumbers = new HashMap<>();

    Merger(Observation observation) {
        samples = observation.samples();
        data = observation.visibilities();
        builder = Observation.builder(observation.target()).keepingTimes();
        observation.stations().forEach(builder::addStation);
    }

    static long baselineOf(Samples samples, int sample) {
        // A product, since the hash of two ints packed side by side would collide for most pairs.
        return samples.firstStation(sample) * 1_000_003L + samples.secondStation(sample);
    }

    /** The unflagged samples of a bin, by baseline and in the bin's order. */
    static Map<Long, int[]> byBaseline(Samples samples, Visibilities data, List<Slot> bin) {
        Map<Long, IntStream.Builder> lists = new LinkedHashMap<>();
        for (Slot slot : bin) {
            for (int i = slot.start(); i < slot.end(); i++) {
                if (!data.isFlagged(i)) {
                    lists.computeIfAbsent(baselineOf(samples, i), baseline -> IntStream.builder())
                            .add(i);
                }
            }
        }
        Map<Long, int[]> arrays = new LinkedHashMap<>();
        lists.forEach((baseline, list) -> arrays.put(baseline, list.build().toArray()));
        return arrays;
    }

    /** Adds a bin. Integration times add up when its slots are consecutive, and not when they are simultaneous. */
    void add(List<Slot> bin, Band band, boolean consecutive) {
        Slot first = bin.get(0);
        int bandNumber = bandNumbers.computeIfAbsent(band, builder::addBand);
        double mjd = first.mjd() + (bin.get(bin.size() - 1).mjd() - first.mjd()) / 2;
        builder.subarray(first.subarray()).scan(first.scan());
        for (int[] members : byBaseline(samples, data, bin).values()) {
            double weights = 0;
            double seconds = 0;
            double[] sums = new double[4];
            for (int i : members) {
                double weight = 1 / (data.sigma(i) * data.sigma(i));
                weights += weight;
                seconds += samples.integrationSeconds(i);
                sums[0] += weight * samples.u(i);
                sums[1] += weight * samples.v(i);
                sums[2] += weight * data.real(i);
                sums[3] += weight * data.imaginary(i);
            }
            builder.time(mjd, consecutive ? seconds : seconds / members.length)
                    .baseline(samples.firstStation(members[0]), samples.secondStation(members[0]))
                    .point(bandNumber, sums[0] / weights, sums[1] / weights)
                    .addVisibility(sums[2] / weights, sums[3] / weights, 1 / Math.sqrt(weights));
        }
    }

    Observation result() {
        return builder.build();
    }
}
