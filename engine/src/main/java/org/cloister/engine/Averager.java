package org.cloister.engine;

import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.averaging.Averaging;
import org.cloister.engine.internal.search.FieldSizes;

/**
 * Averages visibilities with weights 1/σ². It never joins two scans or subarrays, never smears the edge of the field
 * by more than 1% in one step, and halves its bins until the phases in them are coherent.
 */
public final class Averager {
    private final Averaging averaging;

    /** An averager for one job, which keeps a field of this width sharp. */
    public Averager(Angle fieldOfView) {
        averaging = new Averaging(fieldOfView);
    }

    /** The field that imaging would choose for these data, for when none is given. */
    public static Angle naturalField(Observation observation) {
        return FieldSizes.natural(observation);
    }

    /** Averages within each scan, over at most so many seconds. All bands get the same bins. */
    public Observation inTime(Observation observation, double mostSeconds) {
        return averaging.inTime(observation, mostSeconds);
    }

    /** Averages neighbouring channels of each IF. */
    public Observation inFrequency(Observation observation) {
        return averaging.inFrequency(observation);
    }

    /** Averages neighbouring channels whatever their IF, which suits data whose IFs were calibrated together. */
    public Observation acrossWindows(Observation observation) {
        return averaging.acrossWindows(observation);
    }

    /** What kept the averages so far from being longer, in words. */
    public String limits() {
        return averaging.limits();
    }
}
