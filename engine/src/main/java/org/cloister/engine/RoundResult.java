package org.cloister.engine;

import java.util.List;
import org.cloister.api.plugin.OptimizerResult;

/** How one round of minimization went. */
public final class RoundResult {
    private final OptimizerResult outcome;
    private final int evaluations;
    private final double addedNoise;
    private final List<TermFit> fits;
    private final double[] costs;

    RoundResult(OptimizerResult outcome, int evaluations, double addedNoise, List<TermFit> fits, double[] costs) {
        this.costs = costs;
        this.outcome = outcome;
        this.evaluations = evaluations;
        this.addedNoise = addedNoise;
        this.fits = List.copyOf(fits);
    }

    /** The final cost, the iterations, and why they stopped. */
    public OptimizerResult outcome() {
        return outcome;
    }

    /** How often the objective was evaluated. */
    public int evaluations() {
        return evaluations;
    }

    /** The fraction of each amplitude that was added to its noise. */
    public double addedNoise() {
        return addedNoise;
    }

    /** The round's data terms at its end, with its added noise. */
    public List<TermFit> fits() {
        return fits;
    }

    /** The objective after each iteration. */
    public double[] costs() {
        return costs.clone();
    }
}
