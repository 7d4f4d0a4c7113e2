package org.cloister.numerics.internal;

/** Order statistics. */
public final class Statistics {
    private Statistics() {}

    /** NaN for no values. */
    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** The value that a share of the values lies below, interpolated; NaN for no values. */
    public static double quantile(double[] values, double share) {
        return quantileInPlace(values.clone(), values.length, share);
    }

    /** The median of the first so many values, which it reorders. */
    public static double medianInPlace(double[] values, int count) {
        return quantileInPlace(values, count, 0.5);
    }

    /**
     * The value of some rank, from 0, among the first so many, with NaN last. Those of lower ranks are left before it,
     * and the others after. It is Hoare's selection.
     */
    public static double select(double[] values, int count, int rank) {
        int low = 0;
        int high = moveNanLast(values, count) - 1;
        while (low < high && rank <= high) {
            double pivot = values[(low + high) >>> 1];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    swap(values, left++, right--);
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return values[rank];
    }

    private static double quantileInPlace(double[] values, int count, double share) {
        if (count == 0) {
            return Double.NaN;
        }
        double position = share * (count - 1);
        int rank = (int) Math.ceil(position);
        double above = select(values, count, rank);
        if (position == rank) {
            return above;
        }
        double below = values[0];
        for (int i = 1; i < rank; i++) {
            below = values[i] > below ? values[i] : below;
        }
        return below + (position - (rank - 1)) * (above - below);
    }

    /** Returns how many are numbers. */
    private static int moveNanLast(double[] values, int count) {
        int numbers = count;
        for (int i = count - 1; i >= 0; i--) {
            if (Double.isNaN(values[i])) {
                swap(values, i, --numbers);
            }
        }
        return numbers;
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }
}
