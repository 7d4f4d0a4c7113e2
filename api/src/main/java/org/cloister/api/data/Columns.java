package org.cloister.api.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Operations on tables that are kept as one primitive array per column. */
final class Columns {
    private Columns() {}

    static int[] pick(int[] column, int[] rows) {
        int[] picked = new int[rows.length];
        Arrays.setAll(picked, i -> column[rows[i]]);
        return picked;
    }

    static double[] pick(double[] column, int[] rows) {
        double[] picked = new double[rows.length];
        Arrays.setAll(picked, i -> column[rows[i]]);
        return picked;
    }

    static float[] pick(float[] column, int[] rows) {
        float[] picked = new float[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = column[rows[i]];
        }
        return picked;
    }

    /** The rows in order of a key in [0, keyCount). It is stable and takes linear time. */
    static int[] sortedBy(int[] rows, int[] keys, int keyCount) {
        int[] next = new int[keyCount + 1];
        for (int row : rows) {
            next[keys[row] + 1]++;
        }
        for (int key = 0; key < keyCount; key++) {
            next[key + 1] += next[key];
        }
        int[] sorted = new int[rows.length];
        for (int row : rows) {
            sorted[next[keys[row]]++] = row;
        }
        return sorted;
    }

    /** The different values among the first {@code count}, in rising order. */
    static double[] distinct(double[] values, int count) {
        double[] sorted = IntStream.range(0, count)
                .filter(i -> i == 0 || values[i] != values[i - 1])
                .mapToDouble(i -> values[i])
                .sorted()
                .toArray();
        return IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
    }

    /** The middle value, or the fallback when there is none. */
    static double median(DoubleStream values, double fallback) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? fallback : sorted[(sorted.length - 1) / 2];
    }

    /** A copy of a column of σ in which some rows are infinite. */
    static double[] flagged(double[] sigmas, IntPredicate row) {
        double[] copy = new double[sigmas.length];
        Arrays.setAll(copy, i -> row.test(i) ? Double.POSITIVE_INFINITY : sigmas[i]);
        return copy;
    }

    /** Where each value is among rising ones; negative where it is not among them. */
    static int[] placesIn(int[] rising, int[] values) {
        return Arrays.stream(values)
                .map(value -> Arrays.binarySearch(rising, value))
                .toArray();
    }
}
