package org.cloister.testkit;

import java.util.Arrays;
import java.util.Random;
import org.cloister.api.plugin.Objective;

/** Checks a gradient against the slope of its own cost. */
public final class FiniteDifferences {
    /** The relative error that every gradient must meet. */
    public static final double TOLERANCE = 1e-6;

    /** Each moves every parameter, so these find a fault on an axis that is not tried alone. */
    private static final int RANDOM_DIRECTIONS = 6;

    /** Bounds the time: each axis costs four evaluations. */
    private static final int MOST_AXES = 150;

    private FiniteDifferences() {}

    /**
     * The gradient's relative error, along single parameters and along random directions.
     *
     * @param step a change of one parameter over which the cost is smooth
     */
    public static double gradientError(Objective objective, double[] point, double step) {
        double[] gradient = new double[point.length];
        objective.evaluate(point.clone(), gradient);
        Random random = new Random(1);
        int axes = Math.min(point.length, MOST_AXES);
        double squaredError = 0;
        double squaredSlope = 0;
        for (int trial = 0; trial < axes + RANDOM_DIRECTIONS; trial++) {
            double[] direction = new double[point.length];
            if (trial < axes) {
                direction[(int) ((long) trial * point.length / axes)] = 1;
            } else {
                Arrays.setAll(direction, i -> random.nextDouble(-1, 1));
            }
            // Richardson's extrapolation cancels the central difference's error in step².
            double slope =
                    (4 * slope(objective, point, direction, step / 2) - slope(objective, point, direction, step)) / 3;
            squaredError += Math.pow(slope - Vectors.dot(gradient, direction), 2);
            squaredSlope += slope * slope;
        }
        return squaredError == 0 ? 0 : Math.sqrt(squaredError / squaredSlope);
    }

    /** Fails unless the {@link #gradientError} is within {@link #TOLERANCE}. */
    public static void assertGradient(Objective objective, double[] point, double step) {
        Vectors.assertWithin(
                "the gradient against finite differences", gradientError(objective, point, step), TOLERANCE);
    }

    private static double slope(Objective objective, double[] point, double[] direction, double step) {
        double[] unused = new double[point.length];
        double ahead = objective.evaluate(Vectors.plus(point, step, direction), unused);
        double behind = objective.evaluate(Vectors.plus(point, -step, direction), unused);
        return (ahead - behind) / (2 * step);
    }
}
