package org.cloister.survey.internal.run;

import java.io.UncheckedIOException;
import java.util.function.IntConsumer;

/** Where one survey's work is done. Its methods throw {@link UncheckedIOException} if results cannot be stored. */
public interface Backend extends AutoCloseable {
    /**
     * Has a {@link Worker} complete each of the runs, and returns when all are stored.
     *
     * @param progress is told now and then, from one thread at a time, how many are over
     */
    void complete(int[] runs, IntConsumer progress);

    /** Has so many parts of a {@link Stacking} completed. */
    void stack(int parts);

    @Override
    default void close() {}
}
