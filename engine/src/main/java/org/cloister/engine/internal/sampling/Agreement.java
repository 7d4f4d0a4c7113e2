package org.cloister.engine.internal.sampling;

import java.util.Comparator;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * How well chains agree, on each quantity that varies, and how well they were asked to.
 *
 * @param byName empty if no chain ever moved
 */
public record Agreement(Map<String, Diagnostics> byName, double rHatAsked, long sizeAsked) {
    /** The largest. */
    public double rHat() {
        return byName.values().stream().mapToDouble(Diagnostics::rHat).max().orElse(Double.POSITIVE_INFINITY);
    }

    /** The least, in the bulk or in a tail. */
    public double effectiveSize() {
        return byName.values().stream().mapToDouble(Agreement::size).min().orElse(0);
    }

    public boolean isGood() {
        return rHat() < rHatAsked && effectiveSize() >= sizeAsked;
    }

    String leastAgreed() {
        return worstBy(Diagnostics::rHat);
    }

    String leastSampled() {
        return worstBy(each -> -size(each));
    }

    private String worstBy(ToDoubleFunction<Diagnostics> badness) {
        return byName.entrySet().stream()
                .max(Comparator.comparingDouble(entry -> badness.applyAsDouble(entry.getValue())))
                .map(Map.Entry::getKey)
                .orElse("everything");
    }

    private static double size(Diagnostics diagnostics) {
        return Math.min(diagnostics.bulkSize(), diagnostics.tailSize());
    }
}
