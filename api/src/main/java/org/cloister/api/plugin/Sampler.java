package org.cloister.api.plugin;

/** Draws from a probability density. */
public interface Sampler {
    /**
     * Runs one chain, and gives the control each draw after the warm-up. The same seed gives the same draws.
     *
     * @param objective −2 ln(density), up to a constant. Where it is NaN or infinite, the density is zero.
     * @param start a point where the objective is finite, which the sampler may overwrite
     */
    void sample(Objective objective, double[] start, SamplerControl control);
}
