package org.cloister.api.plugin;

/** Makes a {@link Sampler} for a number of parameters. A recipe names it in a {@code sample} step. */
public interface SamplerProvider extends Plugin {
    Sampler bind(int parameterCount, Options options);
}
