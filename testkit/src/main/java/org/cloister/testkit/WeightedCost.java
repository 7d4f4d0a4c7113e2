package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.cloister.api.plugin.Objective;

/** The calling convention that data terms, regularizers and priors share, and its checks. */
interface WeightedCost {
    double ROUNDING = 1e-12;
    int SIDE_BY_SIDE_CALLS = 100;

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

    /** Binds another after this one is in use, then runs both at once: a static or provider-wide buffer shows. */
    default void assertSharesNothing(double[] point, Supplier<WeightedCost> bindOther, double[] otherPoint) {
        double[] expected = new double[point.length];
        evaluate(point, 1, expected);
        WeightedCost other = bindOther.get();
        CompletableFuture<?> rival = CompletableFuture.runAsync(() -> {
            for (int call = 0; call < SIDE_BY_SIDE_CALLS; call++) {
                other.evaluate(otherPoint, 1, new double[otherPoint.length]);
            }
        });
        double worst = 0;
        for (int call = 0; call < SIDE_BY_SIDE_CALLS || !rival.isDone(); call++) {
            double[] gradient = new double[point.length];
            evaluate(point, 1, gradient);
            worst = Math.max(worst, Vectors.relativeError(gradient, expected));
        }
        Vectors.assertWithin("the gradient while another binding is in use", worst, 1e-7);
        rival.join();
    }
}
