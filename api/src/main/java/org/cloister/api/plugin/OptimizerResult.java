package org.cloister.api.plugin;

/** How a minimization ended. */
public final class OptimizerResult {
    private final StopReason reason;
    private final double cost;
    private final int iterations;

    private OptimizerResult(StopReason reason, double cost, int iterations) {
        this.reason = reason;
        this.cost = cost;
        this.iterations = iterations;
    }

    public static OptimizerResult of(StopReason reason, double cost, int iterations) {
        return new OptimizerResult(reason, cost, iterations);
    }

    public StopReason reason() {
        return reason;
    }

    /** The cost at the parameters that were left. */
    public double cost() {
        return cost;
    }

    public int iterations() {
        return iterations;
    }
}
