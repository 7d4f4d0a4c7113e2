package org.cloister.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Checks a chain rule one value at a time. Pooled, the error of a weak parameter would hide behind a strong one, and
 * one in radians of 1e-10 would hide all the others.
 */
final class ValueGradients {
    /** A hundredth of the 1% that must fail, and well above the error in the slope of a fitted Bessel function. */
    private static final double TOLERANCE = 1e-4;

    /** In scales. The others are for a kink or a fast change near the point, and for a formula with few digits. */
    private static final double[] STEPS = {1e-4, 1e-6, 1e-8, 1e-2};

    /** The output's rounding, taken as 1e-13 of it, over the first step. A slope below this is zero. */
    private static final double LEAST_SLOPE = 1e-9;

    /** One probe can be blind to a value by chance; four at once are not. */
    private static final int PROBES = 4;

    private final UnaryOperator<double[]> function;
    private final BinaryOperator<double[]> chainRule;

    /**
     * A function from values to an output, and its chain rule, from the values and a gradient with respect to the
     * output to that with respect to the values.
     */
    ValueGradients(UnaryOperator<double[]> function, BinaryOperator<double[]> chainRule) {
        this.function = function;
        this.chainRule = chainRule;
    }

    void assertMatch(ParameterValues layout, double[] values, long seed) {
        double[] output = function.apply(values);
        List<double[]> probes = IntStream.range(0, PROBES)
                .mapToObj(probe -> Vectors.gaussian(output.length, seed + probe))
                .toList();
        List<double[]> gradients =
                probes.stream().map(probe -> chainRule.apply(values, probe)).toList();
        double[] scales = layout.scales(values);
        for (int i = 0; i < values.length; i++) {
            int value = i;
            double[] claimed =
                    gradients.stream().mapToDouble(each -> each[value]).toArray();
            double floor = LEAST_SLOPE * Vectors.norm(output) / scales[i];
            double error = Double.NaN;
            for (int k = 0; k < STEPS.length && !(error <= TOLERANCE); k++) {
                double[] slope = slope(values, i, STEPS[k] * scales[i]);
                double[] found = probes.stream()
                        .mapToDouble(probe -> Vectors.dot(probe, slope))
                        .toArray();
                double gap = Vectors.norm(Vectors.plus(claimed, -1, found));
                double atThisStep = gap <= floor ? 0 : gap / Vectors.norm(found);
                // A failure is reported at the first step, which is the most exact.
                error = k == 0 || atThisStep <= TOLERANCE ? atThisStep : error;
            }
            Vectors.assertWithin(
                    "the gradient of '" + layout.name(i) + "' against finite differences", error, TOLERANCE);
        }
    }

    /** Richardson's extrapolation cancels the central difference's error in step². */
    private double[] slope(double[] values, int value, double step) {
        double[] near = difference(values, value, step / 2);
        return Vectors.plus(near, 1.0 / 3, Vectors.plus(near, -1, difference(values, value, step)));
    }

    private double[] difference(double[] values, int value, double step) {
        double[] ahead = values.clone();
        double[] behind = values.clone();
        ahead[value] += step;
        behind[value] -= step;
        return Arrays.stream(Vectors.plus(function.apply(ahead), -1, function.apply(behind)))
                .map(change -> change / (ahead[value] - behind[value]))
                .toArray();
    }
}
