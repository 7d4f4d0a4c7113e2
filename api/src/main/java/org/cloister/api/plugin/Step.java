package org.cloister.api.plugin;

import org.cloister.api.InputException;

/** One {@code [[step]]} of a recipe. It must do the same on the same data, so that a stored recipe repeats a run. */
public interface Step {
    /**
     * Does the step's work.
     *
     * @throws InputException if the data or the step's place in the recipe do not allow it, saying why
     */
    void run(StepContext context);
}
