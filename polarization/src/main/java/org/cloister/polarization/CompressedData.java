package org.cloister.polarization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.cloister.api.plugin.Objective;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Matrix;

/**
 * All that the data say of some unknowns x, as a few linear measurements d = G·x with unit noise. Any Gaussian prior
 * can then be weighed, and its posterior found, without another Fourier transform.
 *
 * <p>Lanczos's iteration on the Gauss-Newton matrix JᵀJ gives V·Rᵀ·R·Vᵀ, with R bidiagonal, and G is R·Vᵀ.
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are its own, and are only read.
record CompressedData(List<double[]> rows, double[] measurements) {
    /** Time goes as the square of the rows, and memory as their number. */
    static final int MOST_ROWS = 500;

    /** It ends once so many rows together tell less than the prior does of one unknown. */
    private static final int LAST_ROWS = 3;

    /** For differences of the gradient: far above rounding, and far below where the model bends. */
    private static final double STEP = 1e-6;

    /** Added to JᵀJ, so that errors of those differences cannot make it indefinite. The prior's own is 1. */
    private static final double SHIFT = 0.01;

    /**
     * Linearizes a cost, χ² + Σ x², about a point.
     *
     * @param gradient that of the cost at the point
     * @param exact the same cost for data that the point fits exactly, whose curvature is Gauss-Newton's
     */
    static CompressedData of(double[] point, double[] gradient, Objective exact) {
        Kernels kernels = Kernels.BEST;
        double[] atPoint = new double[point.length];
        exact.evaluate(point, atPoint);
        double[] next = new double[point.length];
        kernels.addScaled(point, -0.5, gradient, next);
        List<double[]> basis = new ArrayList<>();
        List<double[]> factor = new ArrayList<>();
        double pull = normalize(next);
        double above = 0;
        basis.add(next);
        while (factor.size() < Math.min(MOST_ROWS, point.length) && pull != 0 && !isSpent(factor)) {
            double[] direction = basis.get(factor.size());
            next = curvature(exact, point, atPoint, direction);
            double pivot = kernels.dot(direction, next) - above * above;
            if (!(pivot > 0)) {
                break;
            }
            for (int k = basis.size() - 1; k >= 0; k--) {
                kernels.addScaled(next, -kernels.dot(basis.get(k), next), basis.get(k), next);
            }
            double diagonal = Math.sqrt(pivot);
            above = normalize(next) / diagonal;
            factor.add(new double[] {diagonal, above, pull / diagonal});
            pull *= -above / diagonal;
            basis.add(next);
        }
        double[] measurements = new double[factor.size()];
        for (int k = 0; k < measurements.length; k++) {
            double[] row = basis.get(k);
            kernels.addScaled(row, factor.get(k)[0] - 1, row, row);
            kernels.addScaled(row, factor.get(k)[1], basis.get(k + 1), row);
            measurements[k] = factor.get(k)[2] + kernels.dot(row, point);
        }
        return new CompressedData(basis.subList(0, measurements.length), measurements);
    }

    /** G·W²·Gᵀ over some of the unknowns, where W widens each one's prior. Only its lower triangle is kept. */
    double[][] covariance(int[] unknowns, IntToDoubleFunction widening) {
        int size = rows.size();
        Matrix part = Matrix.zeros(size, unknowns.length);
        double[] factors = Arrays.stream(unknowns).mapToDouble(widening).toArray();
        for (int k = 0; k < size; k++) {
            double[] row = rows.get(k);
            for (int i = 0; i < unknowns.length; i++) {
                part.set(k, i, row[unknowns[i]] * factors[i]);
            }
        }
        Matrix product = Matrix.zeros(size, size);
        Kernels.BEST.multiply(part, part.transposed(), product);
        double[][] lower = new double[size][];
        Arrays.setAll(lower, k -> Arrays.copyOfRange(product.data(), k * size, k * size + k + 1));
        return lower;
    }

    private static boolean isSpent(List<double[]> factor) {
        return factor.size() > LAST_ROWS
                && factor.subList(factor.size() - LAST_ROWS, factor.size()).stream()
                                .mapToDouble(row -> row[0] * row[0] + row[1] * row[1])
                                .sum()
                        < 1;
    }

    private static double[] curvature(Objective exact, double[] point, double[] atPoint, double[] direction) {
        double[] moved = new double[point.length];
        double[] product = new double[point.length];
        Kernels.BEST.addScaled(point, STEP, direction, moved);
        exact.evaluate(moved, product);
        for (int i = 0; i < product.length; i++) {
            product[i] = (product[i] - atPoint[i]) / (2 * STEP) + (SHIFT - 1) * direction[i];
        }
        return product;
    }

    /** Returns the length that the vector had. */
    private static double normalize(double[] vector) {
        double length = Math.sqrt(Kernels.BEST.dot(vector, vector));
        for (int i = 0; i < vector.length && length > 0; i++) {
            vector[i] /= length;
        }
        return length;
    }
}
