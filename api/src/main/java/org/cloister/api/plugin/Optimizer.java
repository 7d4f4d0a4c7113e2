package org.cloister.api.plugin;

/** Finds a local minimum. */
public interface Optimizer {
    /** Moves the parameters downhill, and leaves them at the last accepted point however it stops. */
    OptimizerResult minimize(Objective objective, double[] parameters, OptimizerControl control);
}
