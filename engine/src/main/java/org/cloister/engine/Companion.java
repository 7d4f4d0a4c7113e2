package org.cloister.engine;

import java.util.List;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.fit.CompanionResult;
import org.cloister.engine.internal.run.Unit;

/** The faintest part of a fit as a companion of the brightest, and the companions that the data rule out. */
public final class Companion {
    private final CompanionResult found;

    Companion(CompanionResult found) {
        this.found = found;
    }

    /** The part's label, such as {@code point}. */
    public String name() {
        return found.label();
    }

    /** In σ, against the best model of one part less, allowing for the number of places that were tried. */
    public double significance() {
        return found.significance();
    }

    /** Whether it has 4σ, and does not lie on the brightest part. */
    public boolean isDetected() {
        return found.isDetected();
    }

    /** In mas. */
    public FittedParameter separation() {
        return inUnitOf(Parameter.Quantity.SIZE, found.separation());
    }

    /** In degrees east of north, from 0 to 360. */
    public FittedParameter positionAngle() {
        return inUnitOf(Parameter.Quantity.DIRECTION, found.positionAngle());
    }

    /** Its flux over that of the brightest part. */
    public FittedParameter contrast() {
        return inUnitOf(Parameter.Quantity.NUMBER, found.contrast());
    }

    /** By rising separation. If this companion has 4σ they are for a further one, and otherwise for any. */
    public List<ContrastLimit> limits() {
        return found.limits().stream().map(ContrastLimit::new).toList();
    }

    private static FittedParameter inUnitOf(Parameter.Quantity quantity, CompanionResult.Measured measured) {
        return new FittedParameter(Unit.of(quantity, false, 1).named(measured.value(), measured.sigma()));
    }
}
