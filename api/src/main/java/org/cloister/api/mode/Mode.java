package org.cloister.api.mode;

import org.cloister.api.InputException;

/**
 * What turns a recipe's still image of total intensity into more. It must do the same on the same data, so that a
 * stored recipe repeats a run.
 */
public interface Mode {
    /**
     * Runs before the recipe's steps. It may refuse the data, show the steps a part of them, or add a corruption. It
     * must not ask for the image, which would end the choosing of settings.
     *
     * @throws InputException if the data do not allow the mode, saying why
     */
    default void prepare(ModeContext context) {}

    /** Runs after the recipe's steps, and after the modes that are named before it. */
    void finish(ModeContext context);

    /** About how many iterations {@link #finish} takes, for sharing out the progress bar. */
    default int iterations() {
        return 1000;
    }
}
