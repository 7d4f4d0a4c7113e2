package org.cloister.engine.internal.objective;

import java.util.Arrays;
import org.cloister.api.plugin.OptimizerControl;
import org.cloister.api.plugin.OptimizerResult;
import org.cloister.api.plugin.StopReason;
import org.cloister.engine.internal.recipe.Round;

/** Ends a round by how its cost has fallen lately: early if it has settled, and late if it is still falling fast. */
final class Patience implements OptimizerControl {
    /** A cost that has lost this share over so many iterations is still far from its minimum. */
    private static final double FAST_FALL = 0.01;

    private static final int RECENT = 50;

    /** Single steps differ tenfold in what they gain, and so many together by far less. */
    private static final int SETTLING = 20;

    private final Progress progress;
    private final int iterations;
    private final int most;
    private final double tolerance;
    private final double settledShare;
    private double[] costs = new double[RECENT];
    private int done;

    Patience(Round round, Progress progress) {
        this.progress = progress;
        iterations = round.iterations();
        long extensions = round.options().find(Round.EXTENSIONS).orElse(0L);
        most = (int) Math.min(Integer.MAX_VALUE, iterations * (1 + extensions));
        tolerance = round.options().get(Round.TOLERANCE);
        settledShare = round.options().find(Round.SETTLED).orElse(0.0);
    }

    @Override
    public int maxIterations() {
        return most;
    }

    @Override
    public double tolerance() {
        return tolerance;
    }

    @Override
    public boolean isCancelled() {
        return hasSettled() || isOverTime() || progress.isCancelled();
    }

    @Override
    public void iterationDone(int iteration, double cost) {
        costs = done < costs.length ? costs : Arrays.copyOf(costs, 2 * done);
        costs[done++] = cost;
        progress.advance();
    }

    /** An optimizer knows a stop that was asked for here only as a cancellation. */
    OptimizerResult explain(OptimizerResult result) {
        if (result.reason() != StopReason.CANCELLED) {
            return result;
        }
        return OptimizerResult.of(
                hasSettled() ? StopReason.CONVERGED : StopReason.ITERATION_LIMIT, result.cost(), result.iterations());
    }

    double[] costs() {
        return Arrays.copyOf(costs, done);
    }

    private boolean hasSettled() {
        return settledShare > 0 && done > SETTLING && fallOver(SETTLING) < settledShare;
    }

    private boolean isOverTime() {
        return most > iterations && done >= iterations && !(done > RECENT && fallOver(RECENT) > FAST_FALL);
    }

    private double fallOver(int count) {
        return (costs[done - 1 - count] - costs[done - 1]) / Math.abs(costs[done - 1]);
    }
}
