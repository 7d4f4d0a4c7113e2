package org.cloister.engine.internal.sampling;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Peak;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The top of one mode of a density in few dimensions, with the Gaussian that has its curvature. */
final class Summit {
    /** For differences of the gradient; coordinates are scaled so that one is a large change. */
    private static final double SMALL_STEP = 1e-5;

    /** The standard deviation of a bounded coordinate that the data say nothing of. No direction is wider. */
    private static final double WIDEST = 6;

    /** A value on its bound has a coordinate about 70 from the middle, and a step brings it back by 10. */
    private static final int MOST_STEPS = 40;

    private static final int MOST_HALVINGS = 30;

    /** In −2 ln p, where one standard deviation costs 1. */
    private static final double LEAST_GAIN = 1e-3;

    /** The first share of the diagonal that is added to a curvature which is not positive. */
    private static final double LEAST_DAMPING = 1e-9;

    private final double[] centre;
    private final double cost;

    /** Its transpose times itself is the precision, and its inverse turns a unit Gaussian into this one. */
    private final RealMatrix root;

    private final RealMatrix spread;
    private final double[] sigmas;

    private Summit(Objective objective, double[] centre) {
        this.centre = centre;
        cost = objective.evaluate(centre, new double[centre.length]);
        root = rootOfPrecision(objective, centre);
        spread = MatrixUtils.createRealIdentityMatrix(centre.length);
        for (int k = 0; k < centre.length; k++) {
            var column = spread.getColumnVector(k);
            MatrixUtils.solveUpperTriangularSystem(root, column);
            spread.setColumnVector(k, column);
        }
        sigmas = IntStream.range(0, centre.length)
                .mapToDouble(i -> spread.getRowVector(i).getNorm())
                .toArray();
    }

    /**
     * Climbs by Newton's steps. A best fit is not yet the top, since the density of the coordinates also has their
     * volume, which draws a value off its bound.
     */
    static Summit above(Objective objective, double[] start) {
        Summit here = new Summit(objective, start);
        for (int step = 0; step < MOST_STEPS; step++) {
            Optional<double[]> next = here.higher(objective);
            if (next.isEmpty()) {
                break;
            }
            here = new Summit(objective, next.get());
        }
        return here;
    }

    double[] centre() {
        return centre.clone();
    }

    double[] sigmas() {
        return sigmas.clone();
    }

    /** ln of the Gaussian's integral, up to a constant. */
    double logMass() {
        return -cost / 2
                - IntStream.range(0, centre.length)
                        .mapToDouble(i -> Math.log(root.getEntry(i, i)))
                        .sum();
    }

    /** The square of a point's distance in sigmas. It leaves out correlations, which do not hold along a bent mode. */
    double distanceSquared(double[] point) {
        double sum = 0;
        for (int i = 0; i < point.length; i++) {
            sum += Math.pow((point[i] - centre[i]) / sigmas[i], 2);
        }
        return sum;
    }

    /** A draw from the Gaussian, so many times as wide. */
    double[] draw(double widening, RandomGenerator random) {
        double[] unit = new double[centre.length];
        Arrays.setAll(unit, i -> random.nextGaussian());
        return moved(spread.operate(unit), widening);
    }

    Peak toPeak() {
        return Peak.of(centre, spread.multiplyTransposed(spread).getData());
    }

    private Optional<double[]> higher(Objective objective) {
        double[] gradient = new double[centre.length];
        objective.evaluate(centre, gradient);
        double[] step = spread.operate(spread.preMultiply(gradient));
        return IntStream.range(0, MOST_HALVINGS)
                .mapToObj(halvings -> moved(step, -Math.scalb(0.5, -halvings)))
                .filter(point -> objective.evaluate(point, gradient) < cost - LEAST_GAIN)
                .findFirst();
    }

    private double[] moved(double[] step, double factor) {
        double[] point = new double[centre.length];
        Arrays.setAll(point, i -> centre[i] + factor * step[i]);
        return point;
    }

    private static RealMatrix rootOfPrecision(Objective objective, double[] point) {
        RealMatrix slopes = new Array2DRowRealMatrix(IntStream.range(0, point.length)
                .mapToObj(k -> slopeOfGradient(objective, point, k))
                .toArray(double[][]::new));
        // Half of the Hessian, made symmetric.
        RealMatrix curvature = slopes.add(slopes.transpose()).scalarMultiply(0.25);
        for (double damping = LEAST_DAMPING; ; damping *= 4) {
            RealMatrix precision = curvature.copy();
            for (int i = 0; i < point.length; i++) {
                double least = 1 / (WIDEST * WIDEST);
                precision.addToEntry(i, i, least + damping * (least + Math.abs(curvature.getEntry(i, i))));
            }
            try {
                return new CholeskyDecomposition(precision, 1, 0).getLT();
            } catch (MathIllegalArgumentException notPositive) {
                // More damping will make it so.
            }
        }
    }

    private static double[] slopeOfGradient(Objective objective, double[] point, int coordinate) {
        double[] moved = point.clone();
        double[] above = new double[point.length];
        double[] below = new double[point.length];
        moved[coordinate] = point[coordinate] + SMALL_STEP;
        objective.evaluate(moved, above);
        moved[coordinate] = point[coordinate] - SMALL_STEP;
        objective.evaluate(moved, below);
        Arrays.setAll(above, i -> Double.isFinite(above[i] - below[i]) ? (above[i] - below[i]) / (2 * SMALL_STEP) : 0);
        return above;
    }
}
