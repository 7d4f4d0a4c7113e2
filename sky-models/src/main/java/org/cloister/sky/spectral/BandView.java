package org.cloister.sky.spectral;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.StationGraph;

/** One band's data, and a model's visibilities at its samples. */
record BandView(Observation data, VisibilityBuffer model) {
    /** One for each band, in order. */
    static List<BandView> of(Bands bands, Observation observation, VisibilityBuffer model) {
        int[] ofSamples = bands.ofSamples(observation);
        return IntStream.range(0, bands.count())
                .mapToObj(band -> {
                    int[] own = IntStream.range(0, ofSamples.length)
                            .filter(i -> ofSamples[i] == band)
                            .toArray();
                    VisibilityBuffer part = new VisibilityBuffer(own.length);
                    IntStream.range(0, own.length)
                            .forEach(k -> part.add(k, model.real()[own[k]], model.imaginary()[own[k]]));
                    return new BandView(observation.select(i -> ofSamples[i] == band), part);
                })
                .toList();
    }

    /** Those of the slots. */
    Stream<StationGraph> graphs() {
        return data.samples().slots().stream().map(slot -> StationGraph.of(data, List.of(slot), sample -> true));
    }
}
