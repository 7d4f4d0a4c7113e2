package org.cloister.samplers;

import java.util.random.RandomGenerator;
import org.cloister.api.plugin.Objective;

/**
 * Hamilton's equations, a step at a time. A step over which the energy is not kept is made in 2, 4, 8... parts, as in
 * WALNUTS (Bou-Rabee, Carpenter, Kleppe and Liu 2025), so that one step size serves a funnel's mouth and its neck.
 */
final class Leapfrog {
    /** How a step ended. */
    enum Step {
        WHOLE,
        IN_PARTS,

        /** It met a wall, or the way back would be made in fewer parts, which would break detailed balance. */
        BLOCKED,
        DIVERGED
    }

    /** The most that the energy may range over a step. Tuned steps on a Gaussian of any size seldom reach it. */
    private static final double ENERGY_RANGE = 2;

    /** Where no more halving is allowed, only this much is a divergence, as in Stan. */
    private static final double DIVERGENCE = 1000;

    /** A factor of 10¹⁵ either way. */
    private static final int MOST_DOUBLINGS = 50;

    private final Objective objective;
    private final int mostHalvings;
    private final State spare;
    private Metric metric = Metric.diagonal(new double[0]);

    Leapfrog(Objective objective, int size, int mostHalvings) {
        this.objective = objective;
        this.mostHalvings = mostHalvings;
        spare = new State(size);
    }

    void use(Metric newMetric) {
        metric = newMetric;
    }

    /** Puts a state at a point, with a fresh momentum. */
    void launch(State state, double[] point, RandomGenerator random) {
        Vectors.copy(point, state.position);
        evaluate(state);
        metric.drawMomentum(random, state.momentum);
        metric.apply(state.momentum, state.velocity);
        state.energy = state.potential + Vectors.dot(state.momentum, state.velocity) / 2;
    }

    /** The power of two at which one step changes the energy by about one. */
    double roughStep(State start) {
        double step = 1;
        boolean grows = range(start, spare, step, 1, 1) < 1;
        for (int tries = 0; tries < MOST_DOUBLINGS; tries++) {
            double next = grows ? 2 * step : step / 2;
            if ((range(start, spare, next, 1, 1) < 1) != grows) {
                return Math.min(step, next);
            }
            step = next;
        }
        return step;
    }

    /** Overwrites the second state with the first, a step later; or earlier, if the step is negative. */
    Step step(State from, State to, double step) {
        for (int halvings = 0; halvings <= mostHalvings; halvings++) {
            double allowed = halvings == mostHalvings ? DIVERGENCE : ENERGY_RANGE;
            double range = range(from, to, step, 1 << halvings, allowed);
            if (Double.isNaN(range)) {
                return to.potential == Double.POSITIVE_INFINITY ? Step.BLOCKED : Step.DIVERGED;
            }
            if (range <= allowed) {
                return halvings == 0 ? Step.WHOLE : wayBack(to, -step, halvings);
            }
        }
        return Step.DIVERGED;
    }

    private Step wayBack(State end, double step, int halvings) {
        for (int fewer = 0; fewer < halvings; fewer++) {
            if (!(range(end, spare, step, 1 << fewer, ENERGY_RANGE) > ENERGY_RANGE)) {
                return Step.BLOCKED;
            }
        }
        return Step.IN_PARTS;
    }

    /** The range of the energy over a step in parts, which stops once that is too wide. NaN at zero density. */
    private double range(State from, State to, double step, int parts, double allowed) {
        to.copy(from);
        double least = from.energy;
        double most = from.energy;
        for (int part = 0; part < parts && most - least <= allowed; part++) {
            leap(to, step / parts);
            if (!Double.isFinite(to.energy)) {
                return Double.NaN;
            }
            least = Math.min(least, to.energy);
            most = Math.max(most, to.energy);
        }
        return most - least;
    }

    private void leap(State state, double step) {
        kick(state, step / 2);
        Vectors.add(state.position, step, state.velocity);
        evaluate(state);
        kick(state, step / 2);
        state.energy = state.potential + Vectors.dot(state.momentum, state.velocity) / 2;
    }

    private static void kick(State state, double time) {
        Vectors.add(state.momentum, -time, state.gradient);
        Vectors.add(state.velocity, -time, state.braking);
    }

    private void evaluate(State state) {
        state.potential = objective.evaluate(state.position, state.gradient) / 2;
        for (int i = 0; i < state.gradient.length; i++) {
            state.gradient[i] /= 2;
        }
        metric.apply(state.gradient, state.braking);
    }
}
