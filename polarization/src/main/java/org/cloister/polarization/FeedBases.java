package org.cloister.polarization;

import org.cloister.api.data.Feeds;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.plugin.VisibilityBuffer;

/** Turns the circular hands that a model holds into those of each baseline's own feeds. It serves one thread. */
final class FeedBases {
    private final Samples samples;
    private final double[][] toFeeds;
    private final boolean areAllCircular;
    private final double[] half = Matrices.zero();

    FeedBases(Observation observation) {
        samples = observation.samples();
        toFeeds = observation.stations().stream()
                .map(station -> Matrices.of(station.feeds().from(Feeds.CIRCULAR)))
                .toArray(double[][]::new);
        areAllCircular = observation.stations().stream().allMatch(station -> station.feeds() == Feeds.CIRCULAR);
    }

    /** Overwrites the hands with a sample's. */
    void read(VisibilityBuffer model, int sample, double[] hands) {
        Matrices.read(model, sample, hands);
        if (!areAllCircular) {
            Matrices.times(toFeeds[samples.firstStation(sample)], hands, half);
            Matrices.timesAdjoint(half, toFeeds[samples.secondStation(sample)], hands);
        }
    }

    /** The transpose of {@link #read}, times a factor. It uses up the hands' gradient. */
    void pullBack(double factor, double[] byHands, VisibilityBuffer gradient, int sample) {
        if (!areAllCircular) {
            Matrices.adjointTimes(toFeeds[samples.firstStation(sample)], byHands, half);
            Matrices.times(half, toFeeds[samples.secondStation(sample)], byHands);
        }
        Matrices.pullBack(factor, byHands, gradient, sample);
    }
}
