package org.cloister.polarization;

import java.util.List;
import java.util.stream.IntStream;
import org.cloister.numerics.internal.Kernels;

/** B = 1 + G·W²·Gᵀ, the covariance of {@link CompressedData} under a prior, as its Cholesky factor. */
final class DataCovariance {
    /** Row k holds the factor's column k, from its diagonal on. */
    private final double[][] columns;

    /** From the lower triangles of some parts of G·W²·Gᵀ, each with a weight. */
    DataCovariance(List<double[][]> parts, double[] weights) {
        int size = parts.get(0).length;
        columns = new double[size][size];
        for (int row = 0; row < size; row++) {
            double[] sum = new double[row + 1];
            sum[row] = 1;
            for (int part = 0; part < weights.length; part++) {
                Kernels.BEST.addScaled(sum, weights[part], parts.get(part)[row], sum);
            }
            for (int column = 0; column <= row; column++) {
                columns[column][row] = sum[column];
            }
        }
        for (int k = 0; k < size; k++) {
            for (int earlier = 0; earlier < k; earlier++) {
                subtract(columns[earlier][k], columns[earlier], k, columns[k]);
            }
            // No pivot of B is under 1, though rounding can make one so.
            double root = Math.sqrt(Math.max(1, columns[k][k]));
            for (int row = k; row < size; row++) {
                columns[k][row] = row == k ? root : columns[k][row] / root;
            }
        }
    }

    /** −2 ln(evidence) = dᵀ·B⁻¹·d + ln det B, up to a constant. */
    double cost(double[] measurements) {
        double[] white = whiten(measurements);
        return Kernels.BEST.dot(white, white)
                + 2
                        * IntStream.range(0, white.length)
                                .mapToDouble(k -> Math.log(columns[k][k]))
                                .sum();
    }

    /** About how many unknowns the data fix, and not the prior. */
    double fittedCount() {
        return IntStream.range(0, columns.length)
                .mapToDouble(k -> 1 - Math.pow(columns[k][k], -2))
                .sum();
    }

    /** L⁻¹·vector, where B = L·Lᵀ. */
    double[] whiten(double[] vector) {
        double[] white = vector.clone();
        for (int k = 0; k < white.length; k++) {
            white[k] /= columns[k][k];
            subtract(white[k], columns[k], k + 1, white);
        }
        return white;
    }

    /** B⁻¹·vector. */
    double[] solve(double[] vector) {
        double[] white = whiten(vector);
        double[] solution = new double[white.length];
        for (int k = white.length - 1; k >= 0; k--) {
            solution[k] = (white[k] - Kernels.BEST.dot(columns[k], solution)) / columns[k][k];
        }
        return solution;
    }

    private static void subtract(double factor, double[] column, int from, double[] sum) {
        for (int row = from; row < sum.length; row++) {
            sum[row] -= factor * column[row];
        }
    }
}
