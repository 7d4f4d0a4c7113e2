package org.cloister.numerics.internal;

/**
 * The lowest modes of the orthonormal two-dimensional discrete cosine transform (type II), for any width and height.
 */
public final class CosineTransform {
    private final Matrix down;
    private final Matrix downTransposed;
    private final Matrix across;
    private final Matrix acrossTransposed;
    /** Modes down, and pixels across. */
    private final Matrix half;

    public CosineTransform(int width, int height, int modesAcross, int modesDown) {
        down = cosines(modesDown, height);
        downTransposed = down.transposed();
        across = cosines(modesAcross, width);
        acrossTransposed = across.transposed();
        half = Matrix.zeros(modesDown, width);
    }

    /** The cycles per pixel of a mode on an axis of some length. */
    public static double frequency(int mode, int length) {
        return mode / (2.0 * length);
    }

    /** Overwrites the modes with those of the pixels. */
    public void analyze(double[] pixels, double[] modes) {
        Kernels.BEST.multiply(down, Matrix.over(pixels, down.columns(), across.columns()), half);
        Kernels.BEST.multiply(half, acrossTransposed, Matrix.over(modes, down.rows(), across.rows()));
    }

    /** Overwrites the pixels with the sum of the modes: the transpose of {@link #analyze}. */
    public void synthesize(double[] modes, double[] pixels) {
        Kernels.BEST.multiply(Matrix.over(modes, down.rows(), across.rows()), across, half);
        Kernels.BEST.multiply(downTransposed, half, Matrix.over(pixels, down.columns(), across.columns()));
    }

    /** One row for each mode. */
    private static Matrix cosines(int modes, int length) {
        Matrix matrix = Matrix.zeros(modes, length);
        for (int mode = 0; mode < matrix.rows(); mode++) {
            double norm = Math.sqrt((mode == 0 ? 1.0 : 2.0) / length);
            for (int pixel = 0; pixel < length; pixel++) {
                matrix.set(mode, pixel, norm * Math.cos(2 * Math.PI * frequency(mode, length) * (pixel + 0.5)));
            }
        }
        return matrix;
    }
}
