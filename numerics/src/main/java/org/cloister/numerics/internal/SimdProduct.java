package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cloister.numerics.internal.Lanes.LANES;
import static org.cloister.numerics.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The matrix product, in tiles that are held in registers. Columns of b are first copied to a panel with a constant
 * stride, which lets the compiler take every bounds check out of the inner loop.
 */
final class SimdProduct {
    /** Four rows of two vectors are eight sums, which with their factors fit the 16 registers of AVX2. */
    private static final int TILE_ROWS = 4;

    private static final int TILE_COLUMNS = 2 * LANES;

    private static final ThreadLocal<double[]> PANEL = ThreadLocal.withInitial(() -> new double[0]);

    private SimdProduct() {}

    static void multiply(Matrix a, Matrix b, Matrix product) {
        if (PANEL.get().length < b.rows() * TILE_COLUMNS) {
            PANEL.set(new double[b.rows() * TILE_COLUMNS]);
        }
        double[] panel = PANEL.get();
        int end = Lanes.wholeBlocks(product.columns());
        for (int column = 0; column < end; column += TILE_COLUMNS) {
            // A last vector that is alone is worked out twice.
            int right = Math.min(column + LANES, end - LANES);
            pack(b, column, right, panel);
            for (int row = 0; row < product.rows(); row += TILE_ROWS) {
                tile(a, panel, b.rows(), product, row, column, right);
            }
        }
        if (end < product.columns()) {
            ScalarKernels.multiplyFrom(end, a, b, product);
        }
    }

    private static void pack(Matrix b, int column, int rightColumn, double[] panel) {
        for (int k = 0; k < b.rows(); k++) {
            fromArray(SPECIES, b.data(), b.index(k, column)).intoArray(panel, k * TILE_COLUMNS);
            fromArray(SPECIES, b.data(), b.index(k, rightColumn)).intoArray(panel, k * TILE_COLUMNS + LANES);
        }
    }

    /** At the bottom edge the last row is worked out more than once. */
    private static void tile(
            Matrix a, double[] panel, int depth, Matrix product, int row0, int column, int rightColumn) {
        int row1 = Math.min(row0 + 1, product.rows() - 1);
        int row2 = Math.min(row0 + 2, product.rows() - 1);
        int row3 = Math.min(row0 + 3, product.rows() - 1);
        DoubleVector left0 = zero(SPECIES);
        DoubleVector left1 = zero(SPECIES);
        DoubleVector left2 = zero(SPECIES);
        DoubleVector left3 = zero(SPECIES);
        DoubleVector right0 = zero(SPECIES);
        DoubleVector right1 = zero(SPECIES);
        DoubleVector right2 = zero(SPECIES);
        DoubleVector right3 = zero(SPECIES);
        double[] factors = a.data();
        int start0 = a.index(row0, 0);
        int start1 = a.index(row1, 0);
        int start2 = a.index(row2, 0);
        int start3 = a.index(row3, 0);
        for (int k = 0; k < depth; k++) {
            DoubleVector left = fromArray(SPECIES, panel, k * TILE_COLUMNS);
            DoubleVector right = fromArray(SPECIES, panel, k * TILE_COLUMNS + LANES);
            DoubleVector factor = broadcast(SPECIES, factors[start0 + k]);
            left0 = factor.fma(left, left0);
            right0 = factor.fma(right, right0);
            factor = broadcast(SPECIES, factors[start1 + k]);
            left1 = factor.fma(left, left1);
            right1 = factor.fma(right, right1);
            factor = broadcast(SPECIES, factors[start2 + k]);
            left2 = factor.fma(left, left2);
            right2 = factor.fma(right, right2);
            factor = broadcast(SPECIES, factors[start3 + k]);
            left3 = factor.fma(left, left3);
            right3 = factor.fma(right, right3);
        }
        double[] out = product.data();
        left0.intoArray(out, product.index(row0, column));
        left1.intoArray(out, product.index(row1, column));
        left2.intoArray(out, product.index(row2, column));
        left3.intoArray(out, product.index(row3, column));
        right0.intoArray(out, product.index(row0, rightColumn));
        right1.intoArray(out, product.index(row1, rightColumn));
        right2.intoArray(out, product.index(row2, rightColumn));
        right3.intoArray(out, product.index(row3, rightColumn));
    }
}
