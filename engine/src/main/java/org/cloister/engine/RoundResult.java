package org.cloister.engine;

import java.util.List;
import org.cloister.api.plugin.OptimizerResult;
import org.cloister.engine.internal.objective.RoundRecord;

/** How one round of minimization went. */
public final class RoundResult {
    private final RoundRecord round;

    RoundResult(RoundRecord round) {
        this.round = round;
    }

    /** The final cost, the iterations, and why they stopped. */
    public OptimizerResult outcome() {
        return round.outcome();
    }

    /** How often the objective was evaluated. */
    public int evaluations() {
        return round.evaluations();
    }

    /** The fraction of each amplitude that was added to its noise. */
    public double addedNoise() {
        return round.addedNoise();
    }

    /** The round's data terms at its end, with its added noise. */
    public List<TermFit> fits() {
        return round.fits().stream().map(TermFit::new).toList();
    }

    /** The objective after each iteration. */
    public double[] costs() {
        return round.costs().clone();
    }
}
