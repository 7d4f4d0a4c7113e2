package org.cloister.numerics.internal;

import java.util.Arrays;

/** The orthonormal two-dimensional discrete cosine transform (type II) and its inverse, for any width and height. */
public final class CosineTransform {
    private final Matrix down;
    private final Matrix across;
    private final Matrix acrossTransposed;
    private final Matrix half;

    public CosineTransform(int width, int height) {
        down = cosines(height, false);
        across = cosines(width, false);
        acrossTransposed = cosines(width, true);
        half = Matrix.zeros(height, width);
    }

    /** The cycles per pixel of a mode on an axis of some length. */
    public static double frequency(int mode, int length) {
        return mode / (2.0 * length);
    }

    /** Overwrites the modes with those of the pixels. */
    public void analyze(double[] pixels, double[] modes) {
        multiply(down, pixels, acrossTransposed, modes);
    }

    /** Overwrites the pixels with the sum of the modes: the inverse of {@link #analyze}, and its transpose. */
    public void synthesize(double[] modes, double[] pixels) {
        multiply(down.transposed(), modes, across, pixels);
    }

    private void multiply(Matrix left, double[] values, Matrix right, double[] result) {
        half.clear();
        Kernels.BEST.multiplyAdd(left, Matrix.over(values, half.rows(), half.columns()), half);
        Arrays.fill(result, 0);
        Kernels.BEST.multiplyAdd(half, right, Matrix.over(result, half.rows(), half.columns()));
    }

    /** One row for each mode, or one column if transposed. */
    private static Matrix cosines(int length, boolean transposed) {
        Matrix matrix = Matrix.zeros(length, length);
        Matrix view = transposed ? matrix.transposed() : matrix;
        for (int mode = 0; mode < length; mode++) {
            double norm = Math.sqrt((mode == 0 ? 1.0 : 2.0) / length);
            for (int pixel = 0; pixel < length; pixel++) {
                view.set(mode, pixel, norm * Math.cos(2 * Math.PI * frequency(mode, length) * (pixel + 0.5)));
            }
        }
        return matrix;
    }
}
