package org.cloister.numerics.internal;

/**
 * For each point, a small patch of a complex plane with separable weights. Each line of the plane holds its real
 * cells and then its imaginary cells.
 *
 * @param width how many lines a patch covers, and how many cells of each, in whole {@link Kernels#BLOCK}s
 * @param lineLength the number of complex cells in a line of the plane
 * @param corners the index in the plane of each patch's first real cell
 * @param weights for each point, the weights of its cells and then those of its lines
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are large and are never compared.
public record Patches(int width, int lineLength, int[] corners, double[] weights) {
    /** Where a point's weights start. */
    public int weightsOf(int point) {
        return 2 * width * point;
    }
}
