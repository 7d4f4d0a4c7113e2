package org.cloister.api.plugin;

/** Makes a {@link Sampler} for each chain. A recipe names it in a {@code sample} step. */
public interface SamplerProvider extends Plugin {
    Sampler bind(SamplerContext context, Options options);
}
