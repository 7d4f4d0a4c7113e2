package org.cloister.engine.internal.fit;

import java.util.BitSet;
import java.util.Comparator;

/**
 * Values of the unknowns, which are never changed in place, and the parts that they make a sky of.
 *
 * @param cost its −2 ln(posterior); infinite until it has been worked out
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Trial(double[] values, BitSet present, double cost) {
    static final Comparator<Trial> BEST_FIRST = Comparator.comparingDouble(Trial::cost);

    double value(int index) {
        return values[index];
    }

    Trial withValues(double[] others) {
        return new Trial(others, present, Double.POSITIVE_INFINITY);
    }

    Trial withValue(int index, double value) {
        double[] changed = values.clone();
        changed[index] = value;
        return withValues(changed);
    }

    /** NaN counts as infinite, so that it is never taken for the best. */
    Trial withCost(double found) {
        return new Trial(values, present, Double.isNaN(found) ? Double.POSITIVE_INFINITY : found);
    }

    Trial withPart(int part, boolean isPresent) {
        BitSet changed = (BitSet) present.clone();
        changed.set(part, isPresent);
        return new Trial(values, changed, Double.POSITIVE_INFINITY);
    }
}
