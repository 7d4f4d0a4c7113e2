package org.cloister.api.data;

import java.util.Arrays;

/** Lengths of time in seconds, most of which repeat the one before. */
final class Durations {
    private double[] values = {};
    private int[] counts = {};
    private int runs;
    private int total;

    void add(double seconds, int count) {
        if (runs == 0 || values[runs - 1] != seconds) {
            if (runs == values.length) {
                values = Arrays.copyOf(values, Columns.grown(runs));
                counts = Arrays.copyOf(counts, values.length);
            }
            values[runs++] = seconds;
        }
        counts[runs - 1] += count;
        total += count;
    }

    /** The lower median, or the fallback when there is none. */
    double median(double fallback) {
        double[] distinct = Columns.distinct(values, runs);
        int[] sums = new int[distinct.length];
        int[] places = Columns.placesIn(distinct, values, runs);
        for (int run = 0; run < runs; run++) {
            sums[places[run]] += counts[run];
        }
        int below = 0;
        for (int i = 0; i < distinct.length; i++) {
            below += sums[i];
            if (below > (total - 1) / 2) {
                return distinct[i];
            }
        }
        return fallback;
    }

    double shortest() {
        return Arrays.stream(values, 0, runs).min().orElseThrow();
    }
}
