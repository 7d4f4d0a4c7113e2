package org.cloister.samplers;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;

/** The eigenvalues of a symmetric matrix that should have none below zero, largest first, and their vectors. */
final class Spectrum {
    /** An eigenvalue under this share of the largest is lost in rounding, and is raised to it. */
    private static final double ROUNDING = 1e-14;

    /** One over this share is known well enough for vectors that are made with it to be orthogonal. */
    private static final double RELIABLE = 1e-10;

    private final double[] values;
    private final double[][] vectors;

    Spectrum(RealMatrix matrix) {
        EigenDecompositionSymmetric eigen =
                new EigenDecompositionSymmetric(matrix.add(matrix.transpose()).scalarMultiply(0.5));
        double least = Math.max(Double.MIN_NORMAL, ROUNDING * eigen.getEigenvalue(0));
        values = Arrays.stream(eigen.getEigenvalues())
                .map(value -> Math.max(least, value))
                .toArray();
        vectors = IntStream.range(0, values.length)
                .mapToObj(k -> eigen.getEigenvector(k).toArray())
                .toArray(double[][]::new);
    }

    double value(int index) {
        return values[index];
    }

    double[] vector(int index) {
        return vectors[index];
    }

    /** The vectors of the largest reliable eigenvalues. */
    double[][] leading(int most) {
        long reliable = Arrays.stream(values)
                .filter(value -> value > Math.max(Double.MIN_NORMAL, RELIABLE * values[0]))
                .count();
        return Arrays.copyOf(vectors, (int) Math.min(most, reliable));
    }

    /** The matrix with the same vectors, and a function of each value. */
    RealMatrix map(DoubleUnaryOperator function) {
        double[][] matrix = new double[values.length][values.length];
        for (int k = 0; k < values.length; k++) {
            double value = function.applyAsDouble(values[k]);
            for (int i = 0; i < values.length; i++) {
                Vectors.add(matrix[i], value * vectors[k][i], vectors[k]);
            }
        }
        return new Array2DRowRealMatrix(matrix, false);
    }
}
