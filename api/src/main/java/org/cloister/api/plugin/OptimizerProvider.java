package org.cloister.api.plugin;

/** Makes an {@link Optimizer} for a number of parameters. */
public interface OptimizerProvider extends Plugin {
    Optimizer bind(int parameterCount, Options options);
}
