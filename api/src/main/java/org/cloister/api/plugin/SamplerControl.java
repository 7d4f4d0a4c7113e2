package org.cloister.api.plugin;

/** How long a chain is, and who gets its draws. */
public interface SamplerControl {
    /** How many draws to spend on tuning and on leaving the start. They are not handed over. */
    int warmUp();

    /** How many draws to hand over. */
    int draws();

    /** The seed of all the chain's randomness. */
    long seed();

    /** Takes one draw. The array is only lent. */
    void accept(double[] parameters);

    /** Asked before each draw; once it is true, the sampler returns. */
    default boolean isCancelled() {
        return false;
    }
}
