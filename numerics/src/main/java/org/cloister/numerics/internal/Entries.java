package org.cloister.numerics.internal;

/**
 * A view of an array as the entries of a {@link BatchFft}: each a {@link Kernels#BLOCK} of real parts, and one of
 * imaginary parts.
 *
 * @param places where each entry's real parts lie, counted from the start
 * @param apart how far its imaginary parts lie after those
 */
@SuppressWarnings("ArrayRecordComponent") // A view shares its arrays on purpose.
public record Entries(double[] data, int start, int[] places, int apart) {
    /** Entries whose two blocks are neighbours. */
    public static Entries of(double[] data, int start, int[] places) {
        return new Entries(data, start, places, Kernels.BLOCK);
    }

    int real(int entry) {
        return start + places[entry];
    }
}
