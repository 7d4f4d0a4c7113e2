package org.cloister.nfft;

import java.util.Arrays;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Matrix;

/** The band as two thin matrix products. That beats an FFT when the image oversamples the data, as is usual. */
final class MatrixSpectrum implements Spectrum {
    private static final double SECONDS_PER_MULTIPLY_ADD = 6e-11;

    private final Kernels kernels;
    private final int width;
    private final int height;
    private final int lines;
    private final int lineLength;

    /** From a column to (part, line), where a part is real or imaginary. */
    private final Matrix alongX;

    /** From (row, part) to (part, cell). */
    private final Matrix alongY;

    /** From (part, cell) to (part, row). */
    private final Matrix backAlongY;

    /** From (line, part) to a column. */
    private final Matrix backAlongX;

    /** The image transformed along x only. The orders above let each product read it in place. */
    private final double[] halfway;

    MatrixSpectrum(Layout layout, Kernels kernels) {
        this.kernels = kernels;
        width = layout.x().pixels();
        height = layout.y().pixels();
        lines = layout.lines();
        lineLength = layout.lineLength();
        alongX = Matrix.zeros(width, 2 * lines);
        backAlongX = Matrix.zeros(2 * lines, width);
        alongY = Matrix.zeros(2 * height, 2 * lineLength);
        backAlongY = Matrix.zeros(2 * lineLength, 2 * height);
        halfway = new double[2 * lines * height];
        tabulateX(layout.x());
        tabulateY(layout.y());
    }

    static double seconds(Layout layout) {
        double perRow = 2.0 * layout.lines() * (layout.x().pixels() + 2.0 * layout.lineLength());
        return 2 * SECONDS_PER_MULTIPLY_ADD * perRow * layout.y().pixels();
    }

    @Override
    public void forward(double[] pixels, double[] plane) {
        Arrays.fill(halfway, 0);
        Arrays.fill(plane, 0);
        kernels.multiplyAdd(Matrix.over(pixels, height, width), alongX, Matrix.over(halfway, height, 2 * lines));
        kernels.multiplyAdd(
                Matrix.over(halfway, 2 * height, lines).transposed(),
                alongY,
                Matrix.over(plane, lines, 2 * lineLength));
    }

    @Override
    public void adjoint(double[] plane, double[] pixels) {
        Arrays.fill(halfway, 0);
        kernels.multiplyAdd(
                Matrix.over(plane, lines, 2 * lineLength), backAlongY, Matrix.over(halfway, lines, 2 * height));
        kernels.multiplyAdd(
                Matrix.over(halfway, 2 * lines, height).transposed(), backAlongX, Matrix.over(pixels, height, width));
    }

    private void tabulateX(Axis x) {
        double[] corrections = x.corrections();
        for (int column = 0; column < width; column++) {
            for (int line = 0; line < x.cells(); line++) {
                double cos = corrections[column] * Math.cos(x.phase(line, column));
                double sin = corrections[column] * Math.sin(x.phase(line, column));
                alongX.set(column, line, cos);
                alongX.set(column, lines + line, sin);
                backAlongX.set(2 * line, column, cos);
                backAlongX.set(2 * line + 1, column, sin);
            }
        }
    }

    private void tabulateY(Axis y) {
        double[] corrections = y.corrections();
        for (int row = 0; row < height; row++) {
            for (int cell = 0; cell < y.cells(); cell++) {
                double cos = corrections[row] * Math.cos(y.phase(cell, row));
                double sin = corrections[row] * Math.sin(y.phase(cell, row));
                setY(row, 0, cell, cos);
                setY(row, 1, cell, -sin);
                setY(row, 0, lineLength + cell, sin);
                setY(row, 1, lineLength + cell, cos);
            }
        }
    }

    private void setY(int row, int part, int cell, double value) {
        alongY.set(2 * row + part, cell, value);
        backAlongY.set(cell, part * height + row, value);
    }
}
