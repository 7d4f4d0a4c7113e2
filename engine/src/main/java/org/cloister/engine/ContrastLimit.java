package org.cloister.engine;

import org.cloister.api.Angle;
import org.cloister.engine.internal.fit.CompanionResult;

/** How bright a point must be, as a share of the brightest part's flux, for the data to rule it out at 3σ. */
public final class ContrastLimit {
    private final CompanionResult.Limit limit;

    ContrastLimit(CompanionResult.Limit limit) {
        this.limit = limit;
    }

    /** From the brightest part. */
    public Angle separation() {
        return Angle.ofRadians(limit.separation());
    }

    /** The contrast that is ruled out at 90% of the position angles; one if not even an equal companion is. */
    public double contrast() {
        return limit.contrast();
    }

    /** The same at half of the position angles. */
    public double medianContrast() {
        return limit.medianContrast();
    }
}
