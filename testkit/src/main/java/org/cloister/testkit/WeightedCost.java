package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cloister.api.plugin.Objective;

/** The calling convention that data terms, regularizers and priors share, and its checks. */
interface WeightedCost {
    /** What a sum of some thousand doubles can lose when its factors are applied in another order. */
    double ROUNDING = 1e-12;

    /** What an inner solve may differ by when it starts from its last answer: in the cost, and in its gradient. */
    double COST_DRIFT = 1e-9;

    double GRADIENT_DRIFT = 1e-7;

    /** Enough for two threads to overlap, and over in a fraction of a second. */
    int SIDE_BY_SIDE_CALLS = 100;

    /** A kink lies within a step of one drawn point in some tens, and so of four in under one in a million. */
    int NEARBY_POINTS = 3;

    /** In steps: far enough to leave a kink behind, and near enough that a pixel stays positive. */
    double NEARBY = 100;

    /** Returns weight · cost, and adds weight · ∇cost to the gradient. */
    double evaluate(double[] point, double weight, double[] gradient);

    /** A kink, as of |x|, spoils the differences at one point. A fault shows at its neighbours too. */
    default void assertGradient(double[] point, double step) {
        Random random = new Random(Arrays.hashCode(point));
        Supplier<double[]> nearby = () -> Vectors.plus(
                point, NEARBY * step, random.doubles(point.length, -1, 1).toArray());
        assertGradient(point, Stream.generate(nearby).limit(NEARBY_POINTS), step);
    }

    /** Fails with the error at the point, unless the gradient is right there or at one of the others. */
    default void assertGradient(double[] point, Stream<double[]> others, double step) {
        Objective objective = (at, gradient) -> {
            Arrays.fill(gradient, 0);
            return evaluate(at, 1, gradient);
        };
        double error = FiniteDifferences.gradientError(objective, point, step);
        boolean isExcused = error > FiniteDifferences.TOLERANCE
                && others.anyMatch(other ->
                        FiniteDifferences.gradientError(objective, other, step) <= FiniteDifferences.TOLERANCE);
        if (!isExcused) {
            Vectors.assertWithin("the gradient against finite differences", error, FiniteDifferences.TOLERANCE);
        }
    }

    default void assertWeightsAndAccumulates(double[] point) {
        double[] alone = new double[point.length];
        double cost = evaluate(point, 1, alone);
        // Of the gradient's own size, so that neither is lost in the other's rounding.
        double size = Vectors.norm(alone) > 0 ? Vectors.norm(alone) / point.length : 1;
        double[] before = Vectors.times(size, Vectors.gaussian(point.length, Arrays.hashCode(point)));
        double[] after = before.clone();
        assertEquals(
                2.5 * cost,
                evaluate(point, 2.5, after),
                ROUNDING * Math.abs(cost),
                "the cost must scale with the weight");
        Vectors.assertWithin(
                "the weighted gradient, added to the buffer",
                Vectors.relativeError(after, Vectors.plus(before, 2.5, alone)),
                COST_DRIFT);
    }

    default void assertKeepsNoState(double[] point, double[] otherPoint) {
        double[] first = new double[point.length];
        double[] second = new double[point.length];
        double cost = evaluate(point, 1, first);
        evaluate(otherPoint, 3, new double[point.length]);
        assertEquals(
                cost,
                evaluate(point, 1, second),
                COST_DRIFT * Math.abs(cost),
                "the cost must not depend on earlier calls");
        Vectors.assertWithin("the gradient after another call", Vectors.relativeError(second, first), GRADIENT_DRIFT);
    }

    /** Binds another after this one is in use, then runs both at once: a static or provider-wide buffer shows. */
    default void assertSharesNothing(double[] point, Supplier<WeightedCost> bindOther, double[] otherPoint) {
        double[] expected = new double[point.length];
        double[] cost = {evaluate(point, 1, expected)};
        WeightedCost other = bindOther.get();
        CompletableFuture<?> rival = CompletableFuture.runAsync(() -> {
            for (int call = 0; call < SIDE_BY_SIDE_CALLS; call++) {
                other.evaluate(otherPoint, 1, new double[otherPoint.length]);
            }
        });
        double worst = 0;
        for (int call = 0; call < SIDE_BY_SIDE_CALLS || !rival.isDone(); call++) {
            double[] gradient = new double[point.length];
            worst = Math.max(worst, Vectors.relativeError(new double[] {evaluate(point, 1, gradient)}, cost));
            worst = Math.max(worst, Vectors.relativeError(gradient, expected));
        }
        Vectors.assertWithin("the cost and gradient while another binding is in use", worst, GRADIENT_DRIFT);
        rival.join();
    }
}
