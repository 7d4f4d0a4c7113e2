package org.cloister.numerics.internal;

import java.util.Arrays;

/** Order statistics. */
public final class Statistics {
    private Statistics() {}

    /** NaN for no values. */
    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** The value that a share of the values lies below, interpolated; NaN for no values. */
    public static double quantile(double[] values, double share) {
        if (values.length == 0) {
            return Double.NaN;
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return position == below
                ? sorted[below]
                : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }
}
