package org.cloister.numerics.internal;

/**
 * The lowest modes of the orthonormal two-dimensional discrete cosine transform (type II), for any width and height.
 */
public final class CosineTransform {
    /** For each pixel, an FFT and its copying cost as much as a product with so many modes. */
    private static final int MODES_WORTH_AN_FFT = 80;

    /** And so many more for each unit of its length's odd prime factors. */
    private static final int MODES_PER_ODD_FACTOR = 2;

    private final CosineAxis down;
    private final CosineAxis across;
    private final int height;
    private final int modesAcross;

    /** Modes down, and pixels across. */
    private final Matrix half;

    /**
     * The plain twin of {@link FftCosines}, and the quicker way to a few modes. The matrix has a row for each mode.
     */
    private record Product(Matrix cosines, Matrix transposed) implements CosineAxis {
        static Product of(int length, int modes) {
            Matrix matrix = Matrix.zeros(modes, length);
            for (int mode = 0; mode < modes; mode++) {
                double norm = norm(mode, length);
                for (int pixel = 0; pixel < length; pixel++) {
                    matrix.set(mode, pixel, norm * Math.cos(2 * Math.PI * frequency(mode, length) * (pixel + 0.5)));
                }
            }
            return new Product(matrix, matrix.transposed());
        }

        @Override
        public void analyzeColumns(Matrix pixels, Matrix modes) {
            Kernels.BEST.multiply(cosines, pixels, modes);
        }

        @Override
        public void synthesizeColumns(Matrix modes, Matrix pixels) {
            Kernels.BEST.multiply(transposed, modes, pixels);
        }

        @Override
        public void analyzeRows(Matrix pixels, Matrix modes) {
            Kernels.BEST.multiply(pixels, transposed, modes);
        }

        @Override
        public void synthesizeRows(Matrix modes, Matrix pixels) {
            Kernels.BEST.multiply(modes, cosines, pixels);
        }
    }

    public CosineTransform(int width, int height, int modesAcross, int modesDown) {
        this.height = height;
        this.modesAcross = modesAcross;
        down = quickest(height, modesDown, width);
        across = quickest(width, modesAcross, modesDown);
        half = Matrix.zeros(modesDown, width);
    }

    /** The cycles per pixel of a mode on an axis of some length. */
    public static double frequency(int mode, int length) {
        return mode / (2.0 * length);
    }

    /** Overwrites the modes with those of the pixels. */
    public void analyze(double[] pixels, double[] modes) {
        down.analyzeColumns(Matrix.over(pixels, height, half.columns()), half);
        across.analyzeRows(half, Matrix.over(modes, half.rows(), modesAcross));
    }

    /** Overwrites the pixels with the sum of the modes: the transpose of {@link #analyze}. */
    public void synthesize(double[] modes, double[] pixels) {
        across.synthesizeRows(Matrix.over(modes, half.rows(), modesAcross), half);
        down.synthesizeColumns(half, Matrix.over(pixels, height, half.columns()));
    }

    static double norm(int mode, int length) {
        return Math.sqrt((mode == 0 ? 1.0 : 2.0) / length);
    }

    private static CosineAxis quickest(int length, int modes, int sequences) {
        int oddFactors =
                BatchFft.oddFactors(length).stream().mapToInt(Integer::intValue).sum();
        return Kernels.BEST.isSimd()
                        && sequences >= BatchFft.ENTRY
                        && modes <= length
                        && modes > MODES_WORTH_AN_FFT + MODES_PER_ODD_FACTOR * oddFactors
                ? new FftCosines(length, modes)
                : Product.of(length, modes);
    }
}
