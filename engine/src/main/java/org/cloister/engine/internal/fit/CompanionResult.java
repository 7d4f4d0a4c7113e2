package org.cloister.engine.internal.fit;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What the data say of the faintest part of a small model, as a companion of the brightest.
 *
 * @param significance in σ, allowing for the number of places that were tried
 * @param isWithinStar whether it lies on the brightest part, where it may only stand for that part's true form
 * @param separation in radians
 * @param positionAngle in radians, east of north
 * @param contrast its flux over that of the brightest part
 * @param limits on a further companion if this one is detected, and otherwise on any
 */
public record CompanionResult(
        String label,
        double significance,
        boolean isWithinStar,
        Measured separation,
        Measured positionAngle,
        Measured contrast,
        List<Limit> limits) {
    /** Noise passes this in one search in 30,000. Three σ would leave too little room for errors that are shared. */
    public static final double DETECTION_SIGMAS = 4;

    /** A value, and its error if it has one. */
    public record Measured(double value, OptionalDouble sigma) {}

    /** The contrasts that are ruled out at a separation in radians: at most position angles, and at half of them. */
    public record Limit(double separation, double contrast, double medianContrast) {}

    public boolean isDetected() {
        return significance >= DETECTION_SIGMAS && !isWithinStar;
    }

    CompanionResult withLimits(List<Limit> curve) {
        return new CompanionResult(label, significance, isWithinStar, separation, positionAngle, contrast, curve);
    }
}
