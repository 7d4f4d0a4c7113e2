package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.cloister.api.plugin.Objective;

/** The calling convention that data terms, regularizers and priors share, and its checks. */
interface WeightedCost {
    double ROUNDING = 1e-12;

    /** Returns weight · cost, and adds weight · ∇cost to the gradient. */
    double evaluate(double[] point, double weight, double[] gradient);

    default void assertGradient(double[] point, double step) {
        Objective objective = (at, gradient) -> {
            Arrays.fill(gradient, 0);
            return evaluate(at, 1, gradient);
        };
        FiniteDifferences.assertGradient(objective, point, step);
    }

    default void assertWeightsAndAccumulates(double[] point) {
        double[] alone = new double[point.length];
        double cost = evaluate(point, 1, alone);
        double[] before = Vectors.plus(
                new double[point.length], Vectors.norm(alone) / point.length, Vectors.gaussian(point.length, 5));
        double[] after = before.clone();
        assertEquals(
                2.5 * cost,
                evaluate(point, 2.5, after),
                ROUNDING * Math.abs(cost),
                "the cost must scale with the weight");
        Vectors.assertWithin(
                "the weighted gradient, added to the buffer",
                Vectors.relativeError(after, Vectors.plus(before, 2.5, alone)),
                1e-9);
    }

    default void assertKeepsNoState(double[] point, double[] otherPoint) {
        double[] first = new double[point.length];
        double[] second = new double[point.length];
        double cost = evaluate(point, 1, first);
        evaluate(otherPoint, 3, new double[point.length]);
        assertEquals(
                cost, evaluate(point, 1, second), 1e-9 * Math.abs(cost), "the cost must not depend on earlier calls");
        Vectors.assertWithin("the gradient after another call", Vectors.relativeError(second, first), 1e-7);
    }
}
