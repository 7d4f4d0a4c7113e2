package org.cloister.engine.internal.sampling;

import java.io.DataInput;
import java.io.IOException;
import java.time.Duration;
import java.util.stream.DoubleStream;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.OptimizerControl;
import org.cloister.api.plugin.OptimizerResult;
import org.cloister.api.plugin.StopReason;
import org.cloister.numerics.internal.StoredArrays;

/**
 * An optimizer whose minima are kept in a checkpoint. Minimizing is nearly all the work of the steps before sampling,
 * so a resumed run passes through them quickly, and they need no state of their own to be saved.
 */
public final class ReplayingOptimizer {
    /** A quicker descent is not worth a file. */
    private static final Duration WORTH_KEEPING = Duration.ofMillis(100);

    private final Optimizer optimizer;
    private final Checkpoints checkpoints;
    private final Duration worthKeeping;

    ReplayingOptimizer(Optimizer optimizer, Checkpoints checkpoints, Duration worthKeeping) {
        this.optimizer = optimizer;
        this.checkpoints = checkpoints;
        this.worthKeeping = worthKeeping;
    }

    public static Optimizer around(Optimizer optimizer, Checkpoints checkpoints) {
        return new ReplayingOptimizer(optimizer, checkpoints, WORTH_KEEPING)::minimize;
    }

    OptimizerResult minimize(Objective objective, double[] point, OptimizerControl control) {
        double[] gradient = new double[point.length];
        double cost = objective.evaluate(point, gradient);
        // Within one run, two descents that share their start, its cost, its gradient and their limits are the same.
        Checkpoints.Slot slot = checkpoints.slot("descent-"
                + new Digest()
                        .add(point)
                        .add(gradient)
                        .add(cost, control.maxIterations(), control.tolerance())
                        .finish());
        return slot.read(state -> replay(state, point, control))
                .orElseGet(() -> record(objective, point, control, slot));
    }

    private OptimizerResult record(
            Objective objective, double[] point, OptimizerControl control, Checkpoints.Slot slot) {
        long start = System.nanoTime();
        Listening listening = new Listening(control, DoubleStream.builder());
        OptimizerResult result = optimizer.minimize(objective, point, listening);
        if (!control.isCancelled() && System.nanoTime() - start >= worthKeeping.toNanos()) {
            slot.write(state -> {
                StoredArrays.write(state, point);
                StoredArrays.write(state, listening.costs().build().toArray());
                state.writeUTF(result.reason().name());
                state.writeDouble(result.cost());
                state.writeInt(result.iterations());
            });
        }
        return result;
    }

    private static OptimizerResult replay(DataInput state, double[] point, OptimizerControl control)
            throws IOException {
        System.arraycopy(StoredArrays.read(state), 0, point, 0, point.length);
        double[] costs = StoredArrays.read(state);
        for (int i = 0; i < costs.length; i++) {
            control.iterationDone(i + 1, costs[i]);
        }
        return OptimizerResult.of(StopReason.valueOf(state.readUTF()), state.readDouble(), state.readInt());
    }

    private record Listening(OptimizerControl control, DoubleStream.Builder costs) implements OptimizerControl {
        @Override
        public int maxIterations() {
            return control.maxIterations();
        }

        @Override
        public double tolerance() {
            return control.tolerance();
        }

        @Override
        public boolean isCancelled() {
            return control.isCancelled();
        }

        @Override
        public void iterationDone(int iteration, double cost) {
            costs.add(cost);
            control.iterationDone(iteration, cost);
        }
    }
}
