package org.cloister.engine.internal.averaging;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Divides a run of times or frequencies into equal bins. */
final class Division {
    /** Stamps are rounded, so a hair more than a width passes. */
    private static final double SLACK = 0.01;

    private final double start;
    private final double step;
    private final double span;
    private final double overhang;

    /**
     * Measures a run.
     *
     * @param places rising, with no two the same
     * @param extent how long or wide the values at those places already are
     */
    Division(double[] places, double extent) {
        DoubleSummaryStatistics gaps = IntStream.range(1, places.length)
                .mapToDouble(i -> places[i] - places[i - 1])
                .summaryStatistics();
        step = places.length > 1 ? gaps.getMin() : 1;
        start = places[0] - step / 2;
        span = places[places.length - 1] - places[0] + step;
        double excess = Math.min(extent, gaps.getMax()) - step;
        overhang = excess > step / 2 ? excess : 0;
    }

    /** The fewest bins that are each at most so wide. */
    int countFor(double width) {
        double whole = Math.max(1, Math.floor((width - overhang) / step + SLACK)) * step;
        return (int) Math.max(1, Math.ceil(span / whole - SLACK));
    }

    /** Whether so many bins leave every place in one of its own. */
    boolean isFinest(long count) {
        return count >= span / step || count >= Integer.MAX_VALUE;
    }

    long binOf(double place, long count) {
        return (long) ((place - start) / span * (double) count);
    }
}
