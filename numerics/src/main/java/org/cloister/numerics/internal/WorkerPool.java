package org.cloister.numerics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.cloister.api.plugin.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Threads for tasks of tens of microseconds, which an executor's hand-over would swamp. The caller works too, helpers
 * spin briefly before they sleep, and a helper that is late only finds nothing left to do. Threads start on first use.
 * One thread at a time may call {@link #run}.
 */
public final class WorkerPool implements Workers, AutoCloseable {
    /** A few tasks' time: long enough to catch the next job of an evaluation, and little to waste if none comes. */
    private static final long SPIN_NANOS = 100_000;

    private final int threads;
    private final List<Thread> helpers = new ArrayList<>();
    private volatile Job job = new Job(0, (index, thread) -> {});
    private volatile boolean closed;

    private static final class Job {
        final int taskCount;
        final Task task;
        final AtomicInteger claimed = new AtomicInteger();
        final AtomicInteger finished = new AtomicInteger();
        volatile @Nullable Throwable failure;

        Job(int taskCount, Task task) {
            this.taskCount = taskCount;
            this.task = task;
        }

        void work(int thread) {
            for (int index = claimed.getAndIncrement(); index < taskCount; index = claimed.getAndIncrement()) {
                try {
                    task.run(index, thread);
                } catch (RuntimeException | Error e) {
                    failure = e;
                } finally {
                    finished.incrementAndGet();
                }
            }
        }
    }

    public WorkerPool(int threads) {
        this.threads = Math.max(1, threads);
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck") // With more threads than cores, a helper needs this core to finish.
    public void run(int taskCount, Task task) {
        if (threads == 1 || taskCount < 2 || closed) {
            CALLER.run(taskCount, task);
            return;
        }
        startHelpers(Math.min(threads, taskCount) - 1);
        Job current = new Job(taskCount, task);
        job = current;
        helpers.forEach(LockSupport::unpark);
        current.work(0);
        while (current.finished.get() < taskCount) {
            Thread.yield();
        }
        if (current.failure instanceof Error error) {
            throw error;
        } else if (current.failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Ends the threads, and waits for them. */
    @Override
    public void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
        try {
            for (Thread helper : helpers) {
                helper.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void startHelpers(int count) {
        while (helpers.size() < count) {
            int number = helpers.size() + 1;
            Thread helper = new Thread(() -> help(number), "cloister-worker-" + number);
            helper.setDaemon(true);
            helpers.add(helper);
            helper.start();
        }
    }

    private void help(int thread) {
        while (!closed) {
            Job current = job;
            current.work(thread);
            long sleepAt = System.nanoTime() + SPIN_NANOS;
            while (job == current && !closed) {
                if (System.nanoTime() - sleepAt < 0) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.park(this);
                }
            }
        }
    }
}
