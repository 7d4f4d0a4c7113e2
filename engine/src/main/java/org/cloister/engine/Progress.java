package org.cloister.engine;

import java.util.concurrent.CancellationException;

/** Turns iterations within steps into one fraction for the listener, and passes on its wish to stop. */
final class Progress {
    private final ProgressListener listener;
    private final Thread owner = Thread.currentThread();
    private final long totalEffort;
    private String stage = "";
    private long effortBefore;
    private long stageEffort;

    Progress(ProgressListener listener, long totalEffort) {
        this.listener = listener;
        this.totalEffort = Math.max(1, totalEffort);
    }

    void begin(String newStage, long effort) {
        stopIfCancelled();
        stage = newStage;
        effortBefore += stageEffort;
        stageEffort = effort;
        reached(0);
    }

    /** Tells how much of the present stage's effort is spent. */
    void reached(long effort) {
        listener.progressed(stage, (double) (effortBefore + Math.min(effort, stageEffort)) / (double) totalEffort);
    }

    boolean isCancelled() {
        return listener.isCancelled() || owner.isInterrupted();
    }

    void stopIfCancelled() {
        if (isCancelled()) {
            throw new CancellationException("the reconstruction was cancelled");
        }
    }
}
