package org.cloister.api.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cloister.api.InputException;
import org.cloister.api.internal.Heap;

/** The measurements that a builder has collected, in the order in which they came. */
final class Rows {
    /** Any small size will do, since the columns grow by half each time. */
    private static final int FIRST_CAPACITY = 256;

    /** A row's own 68 bytes, and what sorting it and making its sample take besides. */
    private static final double PEAK_BYTES_PER_ROW = 150;

    /** The rows that are legs of a measured triangle. */
    final BitSet legs = new BitSet();

    /** The legs that run from their second station to their first. */
    final BitSet reversed = new BitSet();

    /** The rows whose times are stand-ins. */
    final BitSet restamped = new BitSet();

    /** Whether the rows are squared visibilities and legs, and not complex visibilities. */
    boolean optical;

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
            Heap.require(
                    PEAK_BYTES_PER_ROW * size,
                    "reading more than " + size + " measurements",
                    "select or average them with convert");
            resize(Math.min(Samples.MAX_SIZE, Math.max(FIRST_CAPACITY, size + size / 2)));
        }
        return size++;
    }

    long baselineKey(int row) {
        return (long) first[row] << Integer.SIZE | second[row];
    }

    Samples samples(List<Slot> slots, int[] kept) {
        return new Samples(
                slots,
                Columns.pick(first, kept),
                Columns.pick(second, kept),
                Columns.pick(u, kept),
                Columns.pick(v, kept),
                Columns.pick(integrationSeconds, kept));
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
