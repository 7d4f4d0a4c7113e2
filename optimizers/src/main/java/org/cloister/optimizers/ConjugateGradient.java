package org.cloister.optimizers;

import org.cloister.numerics.internal.Kernels;

/** Polak and Ribière's rule, which restarts itself by never letting β fall below zero. */
final class ConjugateGradient implements DirectionRule {
    private final Kernels kernels = Kernels.BEST;

    /** Wolfe's c₂, tight as is usual here: directions stay conjugate only after a nearly exact search. */
    @Override
    public double curvatureLimit() {
        return 0.1;
    }

    @Override
    public void reset() {
        // The direction itself is the only memory.
    }

    @Override
    public double turn(Point from, Point to, double step, double[] direction) {
        double oldSlope = kernels.dot(from.gradient, direction);
        double growth = kernels.dot(to.gradient, to.gradient) - kernels.dot(to.gradient, from.gradient);
        double beta = Math.max(0, growth / kernels.dot(from.gradient, from.gradient));
        for (int i = 0; i < direction.length; i++) {
            direction[i] = beta * direction[i] - to.gradient[i];
        }
        // Expect the cost to fall, to first order, by as much as it did last time.
        return step * oldSlope / kernels.dot(to.gradient, direction);
    }
}
