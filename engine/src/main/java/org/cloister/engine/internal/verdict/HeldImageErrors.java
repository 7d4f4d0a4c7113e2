package org.cloister.engine.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloister.api.plugin.Objective;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The standard deviations of the named parameters with the pixels held. That takes two evaluations for each, where
 * {@link ParameterErrors} takes thousands, and it is right for parts that stand apart from the image.
 */
final class HeldImageErrors {
    /** For finite differences: a small change of a coordinate, yet far above a gain solver's tolerance. */
    private static final double STEP = 1e-3;

    /** A direction with less than this curvature is not fixed even to thirty large changes. */
    private static final double LEAST_CURVATURE = 2e-3;

    private HeldImageErrors() {}

    /** The covariance of some coordinates, 2·J″⁻¹, by columns. */
    static List<ParameterErrors.Column> columns(Objective posterior, double[] best, List<Integer> coordinates) {
        int count = coordinates.size();
        RealMatrix curvature = MatrixUtils.createRealMatrix(count, count);
        double[] gradient = new double[best.length];
        for (int k = 0; k < count; k++) {
            for (double step : new double[] {STEP, -STEP}) {
                double[] moved = best.clone();
                moved[coordinates.get(k)] += step;
                posterior.evaluate(moved, gradient);
                for (int j = 0; j < count; j++) {
                    curvature.addToEntry(k, j, gradient[coordinates.get(j)] / (4 * step));
                    curvature.addToEntry(j, k, gradient[coordinates.get(j)] / (4 * step));
                }
            }
        }
        EigenDecompositionSymmetric axes = new EigenDecompositionSymmetric(curvature);
        double[] variances = Arrays.stream(axes.getEigenvalues())
                .map(each -> 2 / Math.max(LEAST_CURVATURE, Math.abs(each)))
                .toArray();
        RealMatrix covariance = axes.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(variances))
                .multiply(axes.getVT());
        List<ParameterErrors.Column> columns = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] response = new double[best.length];
            for (int j = 0; j < count; j++) {
                response[coordinates.get(j)] = covariance.getEntry(k, j) / covariance.getEntry(k, k);
            }
            columns.add(new ParameterErrors.Column(coordinates.get(k), covariance.getEntry(k, k), response));
        }
        return columns;
    }
}
