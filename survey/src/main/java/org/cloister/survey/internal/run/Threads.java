package org.cloister.survey.internal.run;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cloister.engine.Imager;
import org.cloister.survey.internal.plan.Plan;

/** Does runs on this machine, one to a thread. */
public record Threads(Plan plan, Store store, Imager imager, int count) implements Backend {
    @Override
    public void complete(int[] runs, IntConsumer progress) {
        Worker worker = new Worker(plan, imager, Path::of);
        forEach(runs, run -> worker.complete(run, store), progress);
    }

    @Override
    public void stack(int parts) {
        forEach(IntStream.range(0, parts).toArray(), part -> Stacking.complete(part, store), over -> {});
    }

    private void forEach(int[] runs, IntConsumer work, IntConsumer progress) {
        int threads = Math.max(1, Math.min(count, runs.length));
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        ExecutorCompletionService<Integer> completions = new ExecutorCompletionService<>(pool);
        try {
            int submitted = 0;
            for (int over = 0; over < runs.length; over++) {
                // A short queue keeps every thread busy, and the memory the same for any number of runs.
                for (; submitted < Math.min(runs.length, over + 2 * threads); submitted++) {
                    int run = runs[submitted];
                    completions.submit(() -> work.accept(run), run);
                }
                completions.take().get();
                progress.accept(over + 1);
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the survey was stopped");
        } finally {
            stop(pool);
        }
    }

    /** Runs notice an interrupt at their next iteration. Waiting for that keeps them from outliving the lock. */
    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
