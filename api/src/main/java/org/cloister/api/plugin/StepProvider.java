package org.cloister.api.plugin;

/** Makes a {@link Step}. Its name is the step's {@code kind}, and its options are the step's other keys. */
public interface StepProvider extends Plugin {
    Step bind(Options options);
}
