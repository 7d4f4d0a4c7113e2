package org.cloister.engine.internal.fit;

import java.util.BitSet;
import java.util.Comparator;

/**
 * Values of the unknowns, which are never changed in place, and the parts that they make a sky of.
 *
 * @param cost its −2 ln(posterior); infinite until it has been worked out
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record TrialSky(double[] values, BitSet present, double cost) {
    static final Comparator<TrialSky> BEST_FIRST = Comparator.comparingDouble(TrialSky::cost);

    double value(int index) {
        return values[index];
    }

    TrialSky withValues(double[] others) {
        return new TrialSky(others, present, Double.POSITIVE_INFINITY);
    }

    TrialSky withValue(int index, double value) {
        double[] changed = values.clone();
        changed[index] = value;
        return withValues(changed);
    }

    /** NaN counts as infinite, so that it is never taken for the best. */
    TrialSky withCost(double found) {
        return new TrialSky(values, present, Double.isNaN(found) ? Double.POSITIVE_INFINITY : found);
    }

    TrialSky withPart(int part, boolean isPresent) {
        BitSet changed = (BitSet) present.clone();
        changed.set(part, isPresent);
        return new TrialSky(values, changed, Double.POSITIVE_INFINITY);
    }
}
