package org.cloister.engine;

import org.cloister.engine.internal.objective.ChiSquared;

/** How well an image fits one data term. */
public final class TermFit {
    private final ChiSquared fit;

    TermFit(ChiSquared fit) {
        this.fit = fit;
    }

    public String term() {
        return fit.term();
    }

    /** The reduced χ²: near 1 for a fit to the noise. */
    public double chiSquared() {
        return fit.reduced();
    }

    /** The number of measurements that it is averaged over. */
    public int count() {
        return fit.count();
    }
}
