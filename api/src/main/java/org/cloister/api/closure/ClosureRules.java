package org.cloister.api.closure;

import org.cloister.api.data.Visibilities;

/** How closure quantities are chosen and formed. */
public final class ClosureRules {
    /** Minimal sets, debiased amplitudes, no signal-to-noise cut, and trivial closures kept. */
    public static final ClosureRules DEFAULT = new ClosureRules(true, true, 0, true);

    private final boolean minimal;
    private final boolean debias;
    private final double minimumSignalToNoise;
    private final boolean keepsTrivial;

    private ClosureRules(boolean minimal, boolean debias, double minimumSignalToNoise, boolean keepsTrivial) {
        this.minimal = minimal;
        this.debias = debias;
        this.minimumSignalToNoise = minimumSignalToNoise;
        this.keepsTrivial = keepsTrivial;
    }

    /** Chooses an independent set, or else every triangle and three ratios for every four stations. */
    public ClosureRules withMinimalSets(boolean value) {
        return new ClosureRules(value, debias, minimumSignalToNoise, keepsTrivial);
    }

    /** Chooses whether |V| is replaced by √(|V|² − σ²). */
    public ClosureRules withDebiasing(boolean value) {
        return new ClosureRules(minimal, value, minimumSignalToNoise, keepsTrivial);
    }

    /** Leaves out baselines whose |V|/σ is lower. */
    public ClosureRules withMinimumSignalToNoise(double value) {
        return new ClosureRules(minimal, debias, value, keepsTrivial);
    }

    /** Chooses whether to keep closures that co-located stations fix at 0° or 1, whatever the source. */
    public ClosureRules withTrivialClosures(boolean value) {
        return new ClosureRules(minimal, debias, minimumSignalToNoise, value);
    }

    public boolean isMinimal() {
        return minimal;
    }

    public boolean debiases() {
        return debias;
    }

    public double minimumSignalToNoise() {
        return minimumSignalToNoise;
    }

    public boolean keepsTrivialClosures() {
        return keepsTrivial;
    }

    /** A sample's amplitude in Jy, debiased if these rules say so. */
    public double amplitude(Visibilities visibilities, int sample) {
        return debias ? visibilities.debiasedAmplitude(sample) : visibilities.amplitude(sample);
    }
}
