package org.cloister.engine.internal.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.engine.internal.sky.Buffers;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A matrix of second derivatives in the free directions. It comes from differences of the gradient, since a data
 * term need not have residuals.
 */
final class Hessian {
    /** In large changes: far above the gradient's rounding, and far below where the cost bends. */
    private static final double SMALL_STEP = 1e-4;

    /** Near a null of the visibilities the cost bends within a σ. */
    private static final double STEP_IN_SIGMAS = 0.02;

    /** Eigenvalues below this, of a matrix with ones on its diagonal, are lost in the differences' errors. */
    static final double LEAST_EIGENVALUE = 1e-7;

    private final double[][] matrix;

    private Hessian(double[][] matrix) {
        this.matrix = matrix;
    }

    /** From one more gradient for each direction. */
    static Hessian rough(CostFunction cost, FreeDirections directions, CostFunction.Slope at) {
        double[] here = directions.along(at.gradient());
        return of(directions.size(), k -> {
            double step = directions.room(at.trial(), k, 1) > SMALL_STEP ? SMALL_STEP : -SMALL_STEP;
            return difference(here, slopeAfter(cost, directions, at.trial(), k, step), step);
        });
    }

    /** From a gradient on either side, where the bounds leave room. The steps are shortened where it is sharp. */
    static Hessian exact(CostFunction cost, FreeDirections directions, TrialSky at) {
        return of(directions.size(), k -> {
            double[] column = across(cost, directions, at, k, SMALL_STEP);
            double step = STEP_IN_SIGMAS / Math.sqrt(Math.abs(column[k]));
            return step < SMALL_STEP ? across(cost, directions, at, k, step) : column;
        });
    }

    double diagonal(int direction) {
        return matrix[direction][direction];
    }

    /** That of some directions only, with a prior's curvature added to each. */
    Hessian among(int[] kept, IntToDoubleFunction prior) {
        double[][] part = new double[kept.length][kept.length];
        for (int i = 0; i < kept.length; i++) {
            for (int j = 0; j < kept.length; j++) {
                part[i][j] = matrix[kept[i]][kept[j]] + (i == j ? prior.applyAsDouble(kept[i]) : 0);
            }
        }
        return new Hessian(part);
    }

    /** With every eigenvalue made positive, so that a Newton step goes downhill, and away from a saddle. */
    Hessian positive() {
        return new Hessian(mapEigenvalues(value -> Math.max(Math.abs(value), LEAST_EIGENVALUE), 1));
    }

    /** Its inverse, in which a direction that is flat or bends down has a huge variance. */
    double[][] inverse() {
        return mapEigenvalues(value -> value > LEAST_EIGENVALUE ? 1 / value : Math.pow(LEAST_EIGENVALUE, -2), -1);
    }

    /** The fall of the quadratic that it makes with a slope, after some steps. */
    double fall(double[] slopes, double[] steps) {
        return -dot(slopes, steps) - dot(steps, times(steps)) / 2;
    }

    /** The BFGS update, in place. A step that showed no positive curvature teaches nothing. */
    void learn(double[] steps, double[] slopeChanges) {
        double[] expected = times(steps);
        double believed = dot(steps, expected);
        double found = dot(steps, slopeChanges);
        if (found > LEAST_EIGENVALUE * believed && believed > 0) {
            for (int i = 0; i < steps.length; i++) {
                for (int j = 0; j < steps.length; j++) {
                    matrix[i][j] += slopeChanges[i] * slopeChanges[j] / found - expected[i] * expected[j] / believed;
                }
            }
        }
    }

    /** Newton's step in some directions, with Marquardt's damping; none if rounding has spoilt the matrix. */
    Optional<double[]> step(double[] slopes, int[] open, double damping) {
        double[] steps = new double[slopes.length];
        if (open.length == 0) {
            return Optional.of(steps);
        }
        double[][] damped = among(open, k -> damping * (matrix[k][k] + 1)).matrix;
        try {
            RealVector solved = new CholeskyDecomposition(new Array2DRowRealMatrix(damped, false), 1, 0)
                    .getSolver()
                    .solve(new ArrayRealVector(
                            Arrays.stream(open).mapToDouble(k -> -slopes[k]).toArray(), false));
            for (int i = 0; i < open.length; i++) {
                steps[open[i]] = solved.getEntry(i);
            }
            return Optional.of(steps).filter(Buffers::isFinite);
        } catch (MathRuntimeException notPositive) {
            return Optional.empty();
        }
    }

    /** Directions differ in curvature by many powers of ten, so the matrix is first given a diagonal of ones. */
    private double[][] mapEigenvalues(DoubleUnaryOperator change, int power) {
        int size = matrix.length;
        double[][] result = new double[size][size];
        if (size == 0) {
            return result;
        }
        double[] roots = new double[size];
        Arrays.setAll(roots, k -> Math.sqrt(Math.abs(matrix[k][k]) + (power > 0 ? 1 : Double.MIN_NORMAL)));
        RealMatrix scaled = new Array2DRowRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                scaled.setEntry(i, j, matrix[Math.min(i, j)][Math.max(i, j)] / (roots[i] * roots[j]));
            }
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(scaled);
        for (int k = 0; k < size; k++) {
            double value = change.applyAsDouble(eigen.getEigenvalue(k));
            double[] vector = eigen.getEigenvector(k).toArray();
            Arrays.setAll(vector, i -> power > 0 ? vector[i] * roots[i] : vector[i] / roots[i]);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    result[i][j] += value * (vector[i] * vector[j]);
                }
            }
        }
        return result;
    }

    private double[] times(double[] steps) {
        double[] product = new double[steps.length];
        Arrays.setAll(product, i -> dot(matrix[i], steps));
        return product;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double[] difference(double[] before, double[] after, double step) {
        double[] rates = new double[before.length];
        Arrays.setAll(rates, i -> (after[i] - before[i]) / step);
        return rates;
    }

    private static double[] across(
            CostFunction cost, FreeDirections directions, TrialSky at, int direction, double step) {
        double up = Math.min(step, directions.room(at, direction, 1));
        double down = Math.min(step, directions.room(at, direction, -1));
        return difference(
                slopeAfter(cost, directions, at, direction, -down),
                slopeAfter(cost, directions, at, direction, up),
                up + down);
    }

    private static double[] slopeAfter(
            CostFunction cost, FreeDirections directions, TrialSky from, int direction, double step) {
        return directions.along(
                cost.slopeAt(directions.move(from, direction, step)).gradient());
    }

    private static Hessian of(int size, IntFunction<double[]> column) {
        double[][] matrix = IntStream.range(0, size).mapToObj(column).toArray(double[][]::new);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double mean = (matrix[i][j] + matrix[j][i]) / 2;
                matrix[i][j] = Double.isFinite(mean) ? mean : 0;
                matrix[j][i] = matrix[i][j];
            }
        }
        return new Hessian(matrix);
    }
}
