package org.cloister.api.data;

import java.util.Arrays;
import org.cloister.api.InputException;

/** The visibilities that a builder has collected, in the order in which they came. */
final class Rows {
    private static final int FIRST_CAPACITY = 256;

    int size;
    double[] mjd = {};
    float[] integrationSeconds = {};
    int[] subarray = {};
    int[] scan = {};
    int[] band = {};
    int[] first = {};
    int[] second = {};
    double[] u = {};
    double[] v = {};
    double[] real = {};
    double[] imaginary = {};
    double[] sigma = {};

    /** Makes room for one more row and returns its index. */
    int add() {
        if (size == Samples.MAX_SIZE) {
            throw new InputException("there are more than " + Samples.MAX_SIZE + " visibilities, which is the limit");
        }
        if (size == mjd.length) {
            resize(Math.min(Samples.MAX_SIZE, Math.max(FIRST_CAPACITY, size + size / 2)));
        }
        return size++;
    }

    long baselineKey(int row) {
        return (long) first[row] << Integer.SIZE | second[row];
    }

    private void resize(int capacity) {
        mjd = Arrays.copyOf(mjd, capacity);
        integrationSeconds = Arrays.copyOf(integrationSeconds, capacity);
        subarray = Arrays.copyOf(subarray, capacity);
        scan = Arrays.copyOf(scan, capacity);
        band = Arrays.copyOf(band, capacity);
        first = Arrays.copyOf(first, capacity);
        second = Arrays.copyOf(second, capacity);
        u = Arrays.copyOf(u, capacity);
        v = Arrays.copyOf(v, capacity);
        real = Arrays.copyOf(real, capacity);
        imaginary = Arrays.copyOf(imaginary, capacity);
        sigma = Arrays.copyOf(sigma, capacity);
    }
}
