package org.cloister.engine.internal.objective;

import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.cloister.api.plugin.OptimizerControl;

/** Turns iterations within steps, on any thread, into one fraction for a listener, and passes on its wish to stop. */
public final class Progress {
    private final BiConsumer<String, Double> listener;
    private final BooleanSupplier wantsToStop;
    private final Thread owner = Thread.currentThread();
    private final long startNanos = System.nanoTime();
    private long totalEffort = 1;
    private String stage = "";
    private long stageStart;
    private long stageEnd;
    private long spent;

    public Progress(BiConsumer<String, Double> listener, BooleanSupplier wantsToStop) {
        this.listener = listener;
        this.wantsToStop = wantsToStop;
    }

    /** Says how many iterations all the stages will take. */
    public synchronized void expect(long effort) {
        totalEffort = Math.max(1, effort);
    }

    public synchronized void begin(String newStage, long effort) {
        stopIfCancelled();
        stage = newStage;
        spent = stageEnd;
        stageStart = stageEnd;
        stageEnd += effort;
        report();
    }

    /** Counts one iteration. */
    public synchronized void advance() {
        spent = Math.min(spent + 1, stageEnd);
        report();
    }

    /** For a stage that knows how far it is: says what it is doing, and the share of it that is done. */
    public synchronized void reach(String doing, double share) {
        stage = doing;
        spent = Math.max(spent, stageStart + Math.round(Math.min(1, share) * (double) (stageEnd - stageStart)));
        report();
    }

    /** Since the run began. */
    public double seconds() {
        return (double) (System.nanoTime() - startNanos) / 1e9;
    }

    public static CancellationException cancellation() {
        return new CancellationException("the reconstruction was cancelled");
    }

    public synchronized boolean isCancelled() {
        return wantsToStop.getAsBoolean() || owner.isInterrupted();
    }

    public void stopIfCancelled() {
        if (isCancelled()) {
            throw cancellation();
        }
    }

    /** Limits for an optimizer whose iterations count here. */
    public OptimizerControl control(int maxIterations, double tolerance) {
        return new Control(maxIterations, tolerance, this);
    }

    private void report() {
        listener.accept(stage, (double) spent / (double) totalEffort);
    }

    private record Control(int maxIterations, double tolerance, Progress progress) implements OptimizerControl {
        @Override
        public boolean isCancelled() {
            return progress.isCancelled();
        }

        @Override
        public void iterationDone(int iteration, double cost) {
            progress.advance();
        }
    }
}
