package org.cloister.engine;

import org.cloister.engine.internal.sampling.Diagnostics;
import org.cloister.engine.internal.sampling.Trace;

/** One quantity of a {@link Posterior}, over all its modes. Draws in which it could not be measured are left out. */
public final class SampledParameter {
    private final Trace trace;
    private final Diagnostics diagnostics;

    SampledParameter(Trace trace, Diagnostics diagnostics) {
        this.trace = trace;
        this.diagnostics = diagnostics;
    }

    /** As {@link FittedParameter#unit}. */
    public String unit() {
        return trace.unit();
    }

    /** A copy of the draws, by chain and then in order. It has NaN where the quantity could not be measured. */
    public double[][] draws() {
        return trace.chains();
    }

    public double mean() {
        return trace.mean();
    }

    /** The standard deviation. */
    public double sigma() {
        return trace.sigma();
    }

    /** The value under which a share of the draws lie, from 0 to 1. */
    public double quantile(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("a share is from 0 to 1, not " + share);
        }
        return trace.quantile(share);
    }

    /** The rank-normalized split R-hat of Vehtari et al. 2021, which falls to one as the chains come to agree. */
    public double rHat() {
        return diagnostics.rHat();
    }

    /** How many independent draws would fix the median as well. */
    public double bulkEffectiveDraws() {
        return diagnostics.bulkSize();
    }

    /** How many would fix the 5% and 95% quantiles as well. */
    public double tailEffectiveDraws() {
        return diagnostics.tailSize();
    }
}
