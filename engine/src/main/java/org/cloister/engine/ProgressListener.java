package org.cloister.engine;

/** Hears how a reconstruction is going, and can stop it. Calls come from one thread at a time. */
public interface ProgressListener {
    /** Ignores progress and never cancels. */
    ProgressListener NONE = (stage, fraction) -> {};

    /** Tells the stage under way, and the share of the whole recipe that is done, from 0 to 1. */
    void progressed(String stage, double fraction);

    /** Once this is true, the reconstruction ends with a {@link java.util.concurrent.CancellationException}. */
    default boolean isCancelled() {
        return false;
    }
}
