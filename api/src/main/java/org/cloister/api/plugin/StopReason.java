package org.cloister.api.plugin;

/** Why an optimizer stopped. */
public enum StopReason {
    /** The cost stopped falling, or the gradient vanished. */
    CONVERGED,
    /** The allowed iterations were used. */
    ITERATION_LIMIT,
    /** No step lowered the cost, even straight downhill: rounding error dominates, or the gradient is wrong. */
    NO_PROGRESS,
    /** The cost or gradient at the start was NaN or infinite. */
    NOT_FINITE,
    /** The caller asked to stop. */
    CANCELLED
}
