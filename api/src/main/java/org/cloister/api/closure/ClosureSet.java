package org.cloister.api.closure;

import org.cloister.api.data.Observation;

/**
 * Triangles or quadrangles of baselines, each within one slot.
 *
 * <p>Either is a signed sum over its legs. A closure phase is Σ sign · arg V over three legs, and a log closure
 * amplitude is Σ sign · ln|V| over four. Stations 0, 1, 2 give V₀₁V₁₂V₂₀, and stations 0, 1, 2, 3 give
 * |V₀₁V₂₃| / |V₁₂V₃₀|; in both, leg k joins station k to the next.
 */
public final class ClosureSet {
    /** The most closure quantities that a set may hold. */
    public static final int MAX_SIZE = 50_000_000;

    private final Loop loop;
    private final int[] samples;
    private final int[] stations;
    private final Colocation colocation;
    private final int baselinesBelowNoise;

    ClosureSet(Loop loop, int[] samples, int[] stations, Colocation colocation, int baselinesBelowNoise) {
        this.loop = loop;
        this.samples = samples;
        this.stations = stations;
        this.colocation = colocation;
        this.baselinesBelowNoise = baselinesBelowNoise;
    }

    /** The closure phases of the unflagged visibilities: (S − 1)(S − 2)/2 in a full slot of S stations, if minimal. */
    public static ClosureSet triangles(Observation observation, ClosureRules rules) {
        return new ClosureFinder(observation, rules, Loop.TRIANGLE).find();
    }

    /** The closure amplitudes of the unflagged visibilities: S(S − 3)/2 in a full slot of S stations, if minimal. */
    public static ClosureSet quadrangles(Observation observation, ClosureRules rules) {
        return new ClosureFinder(observation, rules, Loop.QUADRANGLE).find();
    }

    public int size() {
        return samples.length / legs();
    }

    /** 3 for triangles and 4 for quadrangles. */
    public int legs() {
        return loop.legs();
    }

    /** The sample that measures a leg. */
    public int sample(int closure, int leg) {
        return samples[closure * legs() + leg];
    }

    /** +1 or −1: whether the leg's phase or log amplitude is added or subtracted. */
    public int sign(int closure, int leg) {
        return loop.sign(leg, station(closure, leg), station(closure, (leg + 1) % legs()));
    }

    /** The station at a corner, as an index into {@link Observation#stations}. */
    public int station(int closure, int corner) {
        return stations[closure * legs() + corner];
    }

    /** Whether co-located stations fix the value, whatever the source. */
    public boolean isTrivial(int closure) {
        return loop.isTrivial(stations, closure * legs(), colocation);
    }

    /** How many baselines were left out because their amplitude, debiased for quadrangles, is zero. */
    public int baselinesBelowNoise() {
        return baselinesBelowNoise;
    }
}
