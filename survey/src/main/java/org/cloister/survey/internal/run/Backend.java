package org.cloister.survey.internal.run;

import java.util.function.IntConsumer;
import org.cloister.survey.internal.plan.Plan;

/** Where a survey's runs are done. */
public interface Backend {
    /**
     * Has a {@link Worker} complete each of the runs, and returns when all are stored.
     *
     * @param progress is told now and then, from one thread at a time, how many are over
     * @throws UncheckedIOException if results cannot be stored
     */
    void complete(Plan plan, int[] runs, Store store, IntConsumer progress);
}
