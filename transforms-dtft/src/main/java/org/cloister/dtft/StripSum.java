package org.cloister.dtft;

import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Matrix;

/** Some rows of one folded part of the adjoint, as they are summed over the blocks of points. */
final class StripSum {
    private final Kernels kernels;
    private final Matrix strip;
    private final int firstRow;
    private final Matrix weighted;
    private final Matrix term;
    private final double[] total;

    /** The scratch has a row for each row of the strip, and a column for each point of a block. */
    StripSum(Kernels kernels, Matrix part, int firstRow, Matrix scratch) {
        this.kernels = kernels;
        this.firstRow = firstRow;
        strip = part.rowRange(firstRow, scratch.rows());
        weighted = scratch;
        term = Matrix.zeros(strip.rows(), strip.columns());
        total = new double[term.data().length];
    }

    /** total(y, x) += Σ over a block's points of alongY(y, point) · value(point) · alongX(point, x). */
    void add(Matrix alongY, double[] values, int firstPoint, Matrix alongX) {
        kernels.scaleColumns(alongY.rowRange(firstRow, strip.rows()), values, firstPoint, weighted);
        kernels.multiply(weighted, alongX, term);
        kernels.addScaled(total, 1, term.data(), total);
    }

    /** Replaces the part's rows with the total. */
    void store() {
        System.arraycopy(total, 0, strip.data(), strip.offset(), total.length);
    }
}
