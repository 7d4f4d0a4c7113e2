package org.cloister.dtft;

import java.util.Arrays;
import org.cloister.numerics.internal.FoldedImage;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Matrix;

/** One thread's buffers for summing some rows of the folded adjoint over the blocks of points. */
final class AdjointStrip {
    private final Kernels kernels;
    private final FoldedImage image;
    private final Matrix weighted;
    private final Matrix term;
    private final double[] evenEven;
    private final double[] evenOdd;
    private final double[] oddEven;
    private final double[] oddOdd;
    private int firstRow;
    private int rows;

    AdjointStrip(Kernels kernels, FoldedImage image, int mostRows) {
        this.kernels = kernels;
        this.image = image;
        weighted = Matrix.zeros(mostRows, PointBlock.SIZE);
        term = Matrix.zeros(mostRows, image.evenEven.columns());
        evenEven = new double[term.data().length];
        evenOdd = new double[evenEven.length];
        oddEven = new double[evenEven.length];
        oddOdd = new double[evenEven.length];
    }

    /** Replaces the image's rows from a given one, as many as the buffers hold, with the adjoint of some values. */
    void sum(int row, PointBlock[] blocks, double[] real, double[] imaginary, double[] negatedReal) {
        firstRow = row;
        rows = Math.min(term.rows(), image.evenEven.rows() - row);
        for (int index = 0; index < blocks.length; index++) {
            PointBlock block = blocks[index];
            int first = index * PointBlock.SIZE;
            add(block.cosY, real, first, block.cosXByPoint, evenEven);
            add(block.sinY, imaginary, first, block.cosXByPoint, evenOdd);
            add(block.cosY, imaginary, first, block.sinXByPoint, oddEven);
            add(block.sinY, negatedReal, first, block.sinXByPoint, oddOdd);
        }
        move(evenEven, image.evenEven);
        move(evenOdd, image.evenOdd);
        move(oddEven, image.oddEven);
        move(oddOdd, image.oddOdd);
    }

    /** total(y, x) += Σ over a block's points of alongY(y, point) · value(point) · alongX(point, x). */
    private void add(Matrix alongY, double[] values, int firstPoint, Matrix alongX, double[] total) {
        kernels.scaleColumns(alongY.rowRange(firstRow, rows), values, firstPoint, weighted.rowRange(0, rows));
        kernels.multiply(weighted.rowRange(0, rows), alongX, term.rowRange(0, rows));
        kernels.addScaled(total, 1, term.data(), total);
    }

    /** Leaves the total at zero for the next strip. */
    private void move(double[] total, Matrix part) {
        System.arraycopy(total, 0, part.data(), part.index(firstRow, 0), rows * part.columns());
        Arrays.fill(total, 0);
    }
}
