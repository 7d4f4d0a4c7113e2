package org.cloister.samplers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.numerics.internal.Kernels;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;

/** Sums over long vectors, and over lists of them. */
final class Vectors {
    private Vectors() {}

    static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }

    static double dot(double[] a, double[] b) {
        return Kernels.BEST.dot(a, b);
    }

    /** sum += factor · term. */
    static void add(double[] sum, double factor, double[] term) {
        Kernels.BEST.addScaled(sum, factor, term, sum);
    }

    static double[] difference(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Kernels.BEST.addScaled(a, -1, b, difference);
        return difference;
    }

    /** Σ weights · vectors. */
    static double[] combine(double[] weights, double[][] vectors) {
        double[] sum = new double[vectors[0].length];
        for (int k = 0; k < vectors.length; k++) {
            add(sum, weights[k], vectors[k]);
        }
        return sum;
    }

    /** The dot product of each of the first with each of the second. */
    static double[][] dots(double[][] first, double[][] second) {
        return Arrays.stream(first)
                .map(one -> Arrays.stream(second)
                        .mapToDouble(other -> dot(one, other))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The dot product of each with each. */
    static RealMatrix gram(double[][] vectors) {
        double[][] gram = new double[vectors.length][vectors.length];
        for (int i = 0; i < vectors.length; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = dot(vectors[i], vectors[j]);
                gram[j][i] = gram[i][j];
            }
        }
        return new Array2DRowRealMatrix(gram, false);
    }

    static double[][] axes(int size) {
        double[][] axes = new double[size][size];
        IntStream.range(0, size).forEach(i -> axes[i][i] = 1);
        return axes;
    }
}
