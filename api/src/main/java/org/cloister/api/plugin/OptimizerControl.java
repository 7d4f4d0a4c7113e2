package org.cloister.api.plugin;

/** When an optimizer must stop, and whom it tells of its progress. */
public interface OptimizerControl {
    int maxIterations();

    /** It has converged when an iteration lowers the cost by less than this fraction. */
    default double tolerance() {
        return 1e-10;
    }

    /** Asked before each evaluation of the objective. */
    default boolean isCancelled() {
        return false;
    }

    /** Told after each iteration, counted from 1. */
    default void iterationDone(int iteration, double cost) {}
}
