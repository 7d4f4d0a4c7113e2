package org.cloister.optimizers;

import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.OptimizerControl;
import org.cloister.api.plugin.OptimizerResult;
import org.cloister.api.plugin.StopReason;
import org.cloister.numerics.internal.Kernels;

/** Repeats a line search along a rule's directions, and goes straight downhill when one of them fails. */
final class Descent implements Optimizer {
    private final DirectionRule rule;
    private final double[] direction;
    private Point current;
    private Point next;
    private int iterations;

    Descent(int size, DirectionRule rule) {
        this.rule = rule;
        direction = new double[size];
        current = new Point(size);
        next = new Point(size);
    }

    static void pointDownhill(Point point, double[] direction) {
        for (int i = 0; i < direction.length; i++) {
            direction[i] = -point.gradient[i];
        }
    }

    /** The multiple of a direction that has length one, for when nothing is known of the curvature. */
    static double unitStep(double[] direction) {
        return 1 / Math.sqrt(Kernels.BEST.dot(direction, direction));
    }

    @Override
    public OptimizerResult minimize(Objective objective, double[] parameters, OptimizerControl control) {
        if (control.isCancelled()) {
            return OptimizerResult.of(StopReason.CANCELLED, Double.NaN, 0);
        }
        System.arraycopy(parameters, 0, current.parameters, 0, parameters.length);
        current.evaluate(objective);
        iterations = 0;
        boolean finite = Double.isFinite(current.cost + Kernels.BEST.dot(current.gradient, current.gradient));
        StopReason reason = finite
                ? descend(new LineSearch(objective, control, rule.curvatureLimit()), control)
                : StopReason.NOT_FINITE;
        System.arraycopy(current.parameters, 0, parameters, 0, parameters.length);
        return OptimizerResult.of(reason, current.cost, iterations);
    }

    private StopReason descend(LineSearch search, OptimizerControl control) {
        boolean fresh = true;
        double trial = restart();
        while (iterations < control.maxIterations()) {
            if (fresh && Double.isInfinite(trial)) {
                return StopReason.CONVERGED; // The gradient is zero.
            }
            double step = search.along(current, direction, trial, next);
            if (step > 0) {
                trial = rule.turn(current, next, step, direction);
                double fall = accept();
                control.iterationDone(iterations, current.cost);
                if (fall <= control.tolerance() * Math.abs(current.cost)) {
                    return StopReason.CONVERGED;
                }
            } else if (control.isCancelled()) {
                return StopReason.CANCELLED;
            } else if (fresh) {
                return StopReason.NO_PROGRESS;
            } else {
                trial = restart();
            }
            fresh = step == 0;
        }
        return StopReason.ITERATION_LIMIT;
    }

    private double restart() {
        rule.reset();
        pointDownhill(current, direction);
        return unitStep(direction);
    }

    /** Moves to the next point, and returns how far the cost fell. */
    private double accept() {
        Point previous = current;
        current = next;
        next = previous;
        iterations++;
        return previous.cost - current.cost;
    }
}
