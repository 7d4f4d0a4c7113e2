package org.cloister.engine.internal.averaging;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;

/** Builds an observation in which each bin has become one slot. */
final class Merger {
    private final Samples samples;
    private final BinSums sums;
    private final ObservationBuilder builder;
    private final Map<Band, Integer> bandNumbers = new HashMap<>();

    Merger(Observation observation, Baselines baselines) {
        samples = observation.samples();
        sums = new BinSums(observation, baselines);
        builder = Observation.builder(observation.target()).keepingTimes();
        observation.stations().forEach(builder::addStation);
    }

    /** Bands are numbered in the order in which they are first met, here or in a bin. */
    int addBand(Band band) {
        return bandNumbers.computeIfAbsent(band, builder::addBand);
    }

    /** Adds a bin of consecutive slots, whose integration times add up. */
    void addConsecutive(Bin bin) {
        add(bin, sum -> sum.seconds);
    }

    void addSimultaneous(Bin bin) {
        add(bin, sum -> sum.seconds / sum.count);
    }

    Observation result() {
        return builder.build();
    }

    private void add(Bin bin, ToDoubleFunction<BinSums.Sum> seconds) {
        int band = addBand(bin.band());
        builder.subarray(bin.slots().get(0).subarray()).scan(bin.slots().get(0).scan());
        for (BinSums.Sum sum : sums.of(bin)) {
            builder.time(bin.mjd(), seconds.applyAsDouble(sum))
                    .baseline(samples.firstStation(sum.lastSample), samples.secondStation(sum.lastSample))
                    .point(band, sum.u / sum.weight, sum.v / sum.weight)
                    .addVisibility(sum.real / sum.weight, sum.imaginary / sum.weight, 1 / Math.sqrt(sum.weight));
            for (int hand = 0; hand < sum.hands.length; hand++) {
                BinSums.Sum own = sum.hands[hand];
                if (own.count > 0) {
                    builder.addHand(hand, own.real / own.weight, own.imaginary / own.weight, 1 / Math.sqrt(own.weight));
                }
            }
        }
    }
}
