package org.cloister.numerics.internal;

import java.util.stream.Stream;

/**
 * The lowest modes of the orthonormal two-dimensional discrete cosine transform (type II), for any width and height.
 */
public final class CosineTransform {
    private final Matrix down;
    private final Matrix across;
    private final Matrix acrossTransposed;
    /** Modes down, and pixels across. */
    private final Matrix half;

    public CosineTransform(int width, int height, int modesAcross, int modesDown) {
        down = Matrix.zeros(modesDown, height);
        across = Matrix.zeros(modesAcross, width);
        acrossTransposed = Matrix.zeros(width, modesAcross);
        half = Matrix.zeros(modesDown, width);
        Stream.of(down, across, acrossTransposed.transposed()).forEach(CosineTransform::fillWithCosines);
    }

    /** The cycles per pixel of a mode on an axis of some length. */
    public static double frequency(int mode, int length) {
        return mode / (2.0 * length);
    }

    /** Overwrites the modes with those of the pixels. */
    public void analyze(double[] pixels, double[] modes) {
        multiply(down, Matrix.over(pixels, down.columns(), across.columns()), half);
        multiply(half, acrossTransposed, Matrix.over(modes, down.rows(), across.rows()));
    }

    /** Overwrites the pixels with the sum of the modes: the transpose of {@link #analyze}. */
    public void synthesize(double[] modes, double[] pixels) {
        multiply(Matrix.over(modes, down.rows(), across.rows()), across, half);
        multiply(down.transposed(), half, Matrix.over(pixels, down.columns(), across.columns()));
    }

    private static void multiply(Matrix left, Matrix right, Matrix product) {
        product.clear();
        Kernels.BEST.multiplyAdd(left, right, product);
    }

    /** One row for each mode. */
    private static void fillWithCosines(Matrix matrix) {
        int length = matrix.columns();
        for (int mode = 0; mode < matrix.rows(); mode++) {
            double norm = Math.sqrt((mode == 0 ? 1.0 : 2.0) / length);
            for (int pixel = 0; pixel < length; pixel++) {
                matrix.set(mode, pixel, norm * Math.cos(2 * Math.PI * frequency(mode, length) * (pixel + 0.5)));
            }
        }
    }
}
