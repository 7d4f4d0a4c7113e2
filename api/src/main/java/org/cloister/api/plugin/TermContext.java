package org.cloister.api.plugin;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;

/**
 * The data that a term is bound to. Closure sets are found on first use and shared by all terms and noise levels,
 * which makes binding again cheap. It is thread-safe.
 */
public final class TermContext {
    private final Observation observation;
    private final ClosureRules rules;
    private final Map<Integer, ClosureSet> setsByLegs;
    private final boolean isDescent;

    private TermContext(
            Observation observation, ClosureRules rules, Map<Integer, ClosureSet> setsByLegs, boolean isDescent) {
        this.isDescent = isDescent;
        this.observation = observation;
        this.rules = rules;
        this.setsByLegs = setsByLegs;
    }

    /** A context in which the visibilities below the rules' signal-to-noise cut are flagged. */
    public static TermContext of(Observation observation, ClosureRules rules) {
        Observation cut = observation
                .find(Visibilities.class)
                .filter(data -> rules.minimumSignalToNoise() > 0)
                .map(data -> observation.withFlags(sample -> data.signalToNoise(sample) < rules.minimumSignalToNoise()))
                .orElse(observation);
        return new TermContext(cut, rules, new ConcurrentHashMap<>(), false);
    }

    /** The same data and closure sets, with σ² grown by (fraction · |V|)². */
    public TermContext withAddedNoise(double fraction) {
        return new TermContext(observation.withAddedNoise(fraction), rules, setsByLegs, isDescent);
    }

    /** The same data and closure sets, for a term that only an optimizer will evaluate. */
    public TermContext forDescent() {
        return new TermContext(observation, rules, setsByLegs, true);
    }

    /**
     * Whether a term may start an inner fit from its last answer. Otherwise its value must depend on the model alone,
     * as a sampler needs.
     */
    public boolean isDescent() {
        return isDescent;
    }

    /** The same samples with some flagged, as for cross-validation. */
    public TermContext holdingOut(IntPredicate sample) {
        return of(observation.withFlags(sample), rules);
    }

    /** The data, with added noise in their σ, and with cut and held-out samples flagged. */
    public Observation observation() {
        return observation;
    }

    public ClosureRules rules() {
        return rules;
    }

    public ClosureSet triangles() {
        return setsByLegs.computeIfAbsent(3, legs -> ClosureSet.triangles(observation, rules));
    }

    public ClosureSet quadrangles() {
        return setsByLegs.computeIfAbsent(4, legs -> ClosureSet.quadrangles(observation, rules));
    }
}
