package org.cloister.api.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;

/** Operations on tables that are kept as one primitive array per column. */
final class Columns {
    /** Any small size will do, since columns grow by half each time. */
    private static final int FIRST_CAPACITY = 256;

    private Columns() {}

    /** The next length for a column that is full. */
    static int grown(int length) {
        return Math.max(FIRST_CAPACITY, length + length / 2);
    }

    static int[] indices(int count) {
        int[] indices = new int[count];
        for (int i = 0; i < count; i++) {
            indices[i] = i;
        }
        return indices;
    }

    /** One more than the highest of the first {@code count} numbers. */
    static int countOf(int[] numbers, int count) {
        int highest = 0;
        for (int i = 0; i < count; i++) {
            highest = Math.max(highest, numbers[i]);
        }
        return highest + 1;
    }

    static int[] pick(int[] column, int[] rows) {
        int[] picked = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = column[rows[i]];
        }
        return picked;
    }

    static double[] pick(double[] column, int[] rows) {
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = column[rows[i]];
        }
        return picked;
    }

    static float[] pick(float[] column, int[] rows) {
        float[] picked = new float[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = column[rows[i]];
        }
        return picked;
    }

    /** The rows in order of a key in [0, keyCount). It is stable and linear in time, and may return its input. */
    static int[] sortedBy(int[] rows, int[] keys, int keyCount) {
        if (keyCount == 1) {
            return rows;
        }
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
        double[] sorted = withoutRuns(values, count);
        Arrays.sort(sorted);
        return withoutRuns(sorted, sorted.length);
    }

    private static double[] withoutRuns(double[] values, int count) {
        double[] kept = new double[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            if (i == 0 || values[i] != values[i - 1]) {
                kept[size++] = values[i];
            }
        }
        return Arrays.copyOf(kept, size);
    }

    /** Where each of the first {@code count} values is among rising ones that include it. */
    static int[] placesIn(double[] rising, double[] values, int count) {
        int[] places = new int[count];
        for (int i = 0; i < count; i++) {
            places[i] = i > 0 && values[i] == values[i - 1] ? places[i - 1] : Arrays.binarySearch(rising, values[i]);
        }
        return places;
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
