package org.cloister.survey.internal.spark.bridge;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.LongAccumulator;

/** Spark's task: some runs, or parts of a stack. When Spark tries it again, runs that were stored are passed over. */
final class Batch implements VoidFunction<int[]> {
    private static final long serialVersionUID = 1L;

    private final Broadcast<Site> site;
    private final String work;
    private final LongAccumulator over;
    private final CollectionAccumulator<String> faults;

    Batch(SparkContext spark, Broadcast<Site> site, String work) {
        this.work = work;
        this.site = site;
        over = spark.longAccumulator();
        faults = spark.collectionAccumulator();
    }

    @Override
    public void call(int[] runs) throws IOException, ReflectiveOperationException {
        IntConsumer worker = site.value().worker(work);
        try (ContextLoader unused = ContextLoader.use(worker.getClass().getClassLoader())) {
            for (int i = 0; i < runs.length && !TaskContext.get().isInterrupted(); i++) {
                worker.accept(runs[i]);
                over.add(1L);
            }
        } catch (UncheckedIOException e) {
            // Trying again cannot mend a full disk, and would bury the message.
            faults.add(e.getMessage());
        }
    }

    /** On the driver, how many runs the tasks that have ended have completed. */
    int runsOver() {
        return (int) over.sum();
    }

    /** On the driver, why a task could not store its results. */
    Optional<String> fault() {
        return faults.value().stream().findFirst();
    }
}
