package org.cloister.optimizers;

import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.OptimizerControl;
import org.cloister.numerics.internal.Kernels;

/**
 * Finds a step that meets the strong Wolfe conditions, by bracketing and cubic interpolation (Nocedal and Wright,
 * Numerical Optimization, section 3.5). A trial that is not finite counts as too long.
 */
final class LineSearch {
    /** The share of the fall that the first slope promises which a step must deliver: Wolfe's c₁. */
    private static final double SUFFICIENT_FALL = 1e-4;

    /** Only a backstop: so many can shrink or stretch the first step by over twenty decades. */
    private static final int MOST_TRIALS = 40;

    /** Until a minimum is bracketed. More would find it in fewer trials, but leave a wider bracket to search. */
    private static final double GROWTH = 4;

    /** A trial stays this share of the bracket away from its ends, so that the bracket always shrinks. */
    private static final double MARGIN = 0.1;

    private final Objective objective;
    private final OptimizerControl control;
    private final double curvatureLimit;

    /** The best step so far, and the other end of a bracket around a minimum. */
    private final Trial low = new Trial();

    private final Trial high = new Trial();

    private static final class Trial {
        double step;
        double cost;
        double slope;

        void set(double newStep, double newCost, double newSlope) {
            step = newStep;
            cost = newCost;
            slope = newSlope;
        }
    }

    LineSearch(Objective objective, OptimizerControl control, double curvatureLimit) {
        this.objective = objective;
        this.control = control;
        this.curvatureLimit = curvatureLimit;
    }

    /**
     * Returns the step taken and leaves its point in the result. If no step meets both conditions, it is the best that
     * lowers the cost enough; it is zero if there is none, or on cancellation.
     */
    double along(Point start, double[] direction, double firstStep, Point result) {
        double firstSlope = Kernels.BEST.dot(start.gradient, direction);
        if (!(firstSlope < 0 && firstStep > 0)) {
            return 0;
        }
        low.set(0, start.cost, firstSlope);
        high.set(Double.POSITIVE_INFINITY, Double.NaN, Double.NaN);
        double step = firstStep;
        for (int trial = 0; trial < MOST_TRIALS && !control.isCancelled(); trial++) {
            double slope = evaluate(start, direction, step, result);
            if (!Double.isFinite(result.cost + slope)
                    || result.cost > start.cost + SUFFICIENT_FALL * step * firstSlope
                    || result.cost >= low.cost) {
                high.set(step, result.cost, slope);
            } else if (Math.abs(slope) <= -curvatureLimit * firstSlope) {
                return step;
            } else {
                if (slope * (high.step - low.step) >= 0) {
                    high.set(low.step, low.cost, low.slope);
                }
                low.set(step, result.cost, slope);
            }
            step = nextStep();
        }
        if (low.step == 0 || control.isCancelled()) {
            return 0;
        }
        evaluate(start, direction, low.step, result);
        return low.step;
    }

    /** Returns the slope along the direction. */
    private double evaluate(Point start, double[] direction, double step, Point result) {
        Kernels.BEST.addScaled(start.parameters, step, direction, result.parameters);
        result.evaluate(objective);
        return Kernels.BEST.dot(result.gradient, direction);
    }

    private double nextStep() {
        if (Double.isInfinite(high.step)) {
            return GROWTH * low.step;
        }
        double width = high.step - low.step;
        // The minimum of the cubic through both ends, as a share of the way from low to high.
        double bend = 3 * (low.cost - high.cost) / width + low.slope + high.slope;
        double root = Math.copySign(Math.sqrt(bend * bend - low.slope * high.slope), width);
        double share = 1 - (high.slope + root - bend) / (high.slope - low.slope + 2 * root);
        return low.step + width * (Double.isFinite(share) ? Math.max(MARGIN, Math.min(1 - MARGIN, share)) : MARGIN);
    }
}
