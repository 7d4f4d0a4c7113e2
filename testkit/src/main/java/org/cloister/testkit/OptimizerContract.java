package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.OptimizerControl;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.OptimizerResult;
import org.cloister.api.plugin.StopReason;
import org.junit.jupiter.api.Test;

/** What every optimizer must do. */
public abstract class OptimizerContract extends PluginContract<OptimizerProvider> {
    /** Rosenbrock's valley in pairs of parameters; its minimum is 0, where all are 1. */
    private static final Objective VALLEY = (x, gradient) -> {
        double cost = 0;
        for (int i = 0; i < x.length; i += 2) {
            double across = x[i + 1] - x[i] * x[i];
            cost += 100 * across * across + (1 - x[i]) * (1 - x[i]);
            gradient[i] = -400 * across * x[i] - 2 * (1 - x[i]);
            gradient[i + 1] = 200 * across;
        }
        return cost;
    };

    /** Tens of times what a quasi-Newton method needs, and too few for plain steepest descent. */
    private static final int AMPLE_ITERATIONS = 5000;

    protected OptimizerContract() {
        super(OptimizerProvider.class);
    }

    @Test
    final void findsTheBottomOfACurvedValley() {
        double[] x = start();
        OptimizerResult result = minimize(VALLEY, x, () -> AMPLE_ITERATIONS);
        assertArrayEquals(DoubleStream.generate(() -> 1).limit(x.length).toArray(), x, 1e-4);
        assertTrue(
                result.iterations() < AMPLE_ITERATIONS && result.reason() != StopReason.ITERATION_LIMIT,
                "it must notice that it is done");
    }

    @Test
    final void stopsAtTheIterationLimitAndReportsEachStep() {
        List<Double> costs = new ArrayList<>();
        double[] x = start();
        OptimizerResult result = minimize(VALLEY, x, new OptimizerControl() {
            @Override
            public int maxIterations() {
                return 4;
            }

            @Override
            public void iterationDone(int iteration, double cost) {
                costs.add(cost);
                assertEquals(costs.size(), iteration);
            }
        });
        assertEquals(StopReason.ITERATION_LIMIT, result.reason());
        assertEquals(List.of(4, 4), List.of(result.iterations(), costs.size()));
        assertEquals(valley(x), result.cost(), "the cost must be that of the parameters left");
        assertTrue(result.cost() < valley(start()));
    }

    @Test
    final void survivesTrialStepsThatAreNotFinite() {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            // The minimum, at 0.001, lies just inside a wall.
            Objective walled = (x, gradient) -> {
                gradient[0] = x[0] > 0 ? 1000 - 1 / x[0] : bad;
                return x[0] > 0 ? 1000 * x[0] - Math.log(x[0]) : bad;
            };
            double[] x = {0.02};
            minimize(walled, x, () -> 1000);
            assertEquals(0.001, x[0], 1e-6);
        }
    }

    @Test
    final void saysWhenTheStartIsNotFinite() {
        double[] x = start();
        assertEquals(
                StopReason.NOT_FINITE,
                minimize((point, gradient) -> Double.NaN, x, () -> 10).reason());
        assertArrayEquals(start(), x);
    }

    @Test
    final void convergesAtOnceAtAMinimum() {
        assertEquals(
                StopReason.CONVERGED,
                minimize(VALLEY, new double[] {1, 1}, () -> 10).reason());
    }

    @Test
    final void stopsWhenCancelledAndLeavesAnAcceptedPoint() {
        AtomicInteger evaluations = new AtomicInteger();
        Objective counted = (point, gradient) -> {
            evaluations.incrementAndGet();
            return VALLEY.evaluate(point, gradient);
        };
        double[] x = start();
        OptimizerResult result = minimize(counted, x, new OptimizerControl() {
            @Override
            public int maxIterations() {
                return 1000;
            }

            @Override
            public boolean isCancelled() {
                return evaluations.get() >= 7;
            }
        });
        assertEquals(StopReason.CANCELLED, result.reason());
        assertEquals(7, evaluations.get());
        assertEquals(valley(x), result.cost());
    }

    @Test
    final void carriesNothingOverToTheNextMinimization() {
        Optimizer optimizer = provider().bind(start().length, options());
        double[] first = start();
        double[] second = start();
        optimizer.minimize(VALLEY, first, () -> 9);
        optimizer.minimize(VALLEY, second, () -> 9);
        assertArrayEquals(first, second);
    }

    private OptimizerResult minimize(Objective objective, double[] x, OptimizerControl control) {
        return provider().bind(x.length, options()).minimize(objective, x, control);
    }

    private double[] start() {
        return Vectors.gaussian(2 * draws.size("pairs of parameters", 6, 14), draws.seed("start"));
    }

    private static double valley(double[] x) {
        return VALLEY.evaluate(x, new double[x.length]);
    }
}
