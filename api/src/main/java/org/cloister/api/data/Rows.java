package org.cloister.api.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cloister.api.InputException;
import org.cloister.api.internal.Heap;
import org.jspecify.annotations.Nullable;

/** The measurements that a builder has collected, in the order in which they came. */
final class Rows {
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

    /** Null until a row is given a hand, so that Stokes I pays nothing for them. */
    @Nullable
    HandRows hands;

    Visits visits = new Visits();
    int size;
    int[] band = {};
    double[] u = {};
    double[] v = {};
    double[] real = {};
    double[] imaginary = {};
    double[] sigma = {};

    // The visits hold these, until they are spread.
    double[] mjd = {};
    float[] integrationSeconds = {};
    int[] subarray = {};
    int[] scan = {};
    int[] first = {};
    int[] second = {};

    /** Makes room for one more row and returns its index. */
    int add() {
        if (size == band.length) {
            grow();
        }
        return size++;
    }

    HandRows handsWithRoom() {
        if (hands == null) {
            hands = new HandRows();
            hands.growTo(band.length);
        }
        return hands;
    }

    /** Gives each row its own time and stations, after which none can be added. */
    void spreadVisits() {
        int[] visitOf = visits.ofRows();
        mjd = Columns.pick(visits.mjd, visitOf);
        integrationSeconds = Columns.pick(visits.integrationSeconds, visitOf);
        subarray = Columns.pick(visits.subarray, visitOf);
        scan = Columns.pick(visits.scan, visitOf);
        first = Columns.pick(visits.first, visitOf);
        second = Columns.pick(visits.second, visitOf);
        visits = new Visits();
    }

    /** Forgets visibilities that were never spread, and keeps their room for the next part of the file. */
    void clear() {
        size = 0;
        visits.size = 0;
        if (hands != null) {
            hands.clear();
        }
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

    private void grow() {
        if (size == Samples.MAX_SIZE) {
            throw new InputException("there are more than " + Samples.MAX_SIZE + " visibilities, which is the limit");
        }
        Heap.require(
                (PEAK_BYTES_PER_ROW + (hands == null ? 0 : HandRows.PEAK_BYTES_PER_ROW)) * size,
                "reading more than " + size + " measurements",
                "select or average them with convert");
        int capacity = Math.min(Samples.MAX_SIZE, Columns.grown(size));
        band = Arrays.copyOf(band, capacity);
        u = Arrays.copyOf(u, capacity);
        v = Arrays.copyOf(v, capacity);
        real = Arrays.copyOf(real, capacity);
        imaginary = Arrays.copyOf(imaginary, capacity);
        sigma = Arrays.copyOf(sigma, capacity);
        if (hands != null) {
            hands.growTo(capacity);
        }
    }
}
