package org.cloister.app.python;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.cloister.engine.ProgressListener;

/**
 * Work on a thread of its own. Python notices Ctrl-C only between calls into Java, so it waits for this in short
 * spells, and looks at the progress between them.
 */
public final class Task {
    /** What a task does. */
    interface Work {
        Object run(ProgressListener listener) throws Exception;
    }

    private final FutureTask<Object> outcome;
    private final Thread thread;
    private volatile String stage = "starting";
    private volatile double fraction;
    private volatile boolean cancelled;

    private Task(Work work) {
        Callable<Object> watched = () -> work.run(new ProgressListener() {
            @Override
            public void progressed(String doing, double done) {
                stage = doing;
                fraction = done;
            }

            @Override
            public boolean isCancelled() {
                return cancelled;
            }
        });
        outcome = new FutureTask<>(watched);
        thread = new Thread(outcome, "cloister-task");
        thread.setDaemon(true);
    }

    static Task of(Work work) {
        return new Task(work);
    }

    public void start() {
        thread.start();
    }

    /** Whether the work is not running, after waiting at most so long for that. */
    public boolean endsWithin(long milliseconds) throws InterruptedException {
        thread.join(milliseconds);
        return !thread.isAlive();
    }

    public String stage() {
        return stage;
    }

    public double fraction() {
        return fraction;
    }

    /** The interruption also stops the reading of a file. */
    public void cancel() {
        cancelled = true;
        thread.interrupt();
    }

    /** What the work returned. What it threw is thrown here. */
    public Object result() throws Throwable {
        try {
            return outcome.get();
        } catch (ExecutionException e) {
            throw e.getCause() == null ? e : e.getCause();
        }
    }
}
