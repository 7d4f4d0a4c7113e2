package org.cloister.engine;

import java.util.concurrent.CancellationException;

/** Turns iterations within steps, on any thread, into one fraction for the listener, and passes on its wish to stop. */
final class Progress {
    private final ProgressListener listener;
    private final Thread owner = Thread.currentThread();
    private final long totalEffort;
    private String stage = "";
    private long stageEnd;
    private long spent;

    Progress(ProgressListener listener, long totalEffort) {
        this.listener = listener;
        this.totalEffort = Math.max(1, totalEffort);
    }

    synchronized void begin(String newStage, long effort) {
        stopIfCancelled();
        stage = newStage;
        spent = stageEnd;
        stageEnd += effort;
        report();
    }

    /** Counts one iteration. */
    synchronized void advance() {
        spent = Math.min(spent + 1, stageEnd);
        report();
    }

    synchronized boolean isCancelled() {
        return listener.isCancelled() || owner.isInterrupted();
    }

    void stopIfCancelled() {
        if (isCancelled()) {
            throw new CancellationException("the reconstruction was cancelled");
        }
    }

    private void report() {
        listener.progressed(stage, (double) spent / (double) totalEffort);
    }
}
