package org.cloister.engine.internal.sky;

import org.cloister.api.sky.Parameter;

/**
 * One number of a sky of shapes alone, in Jy or radians.
 *
 * @param name its parameter's, with an index if that is a block
 * @param isStarted whether the user gave the start
 */
public record Unknown(
        String name,
        Parameter.Quantity quantity,
        double start,
        double least,
        double most,
        Role role,
        boolean isStarted) {
    /** Whether it is fitted. */
    public enum Role {
        FREE,
        /** The user or a plugin fixed it. */
        FIXED,
        /** It stands for the position of the whole sky, which the data terms cannot fix. */
        HELD
    }

    public boolean isFree() {
        return role == Role.FREE;
    }

    public boolean is(Parameter.Quantity wanted) {
        return quantity == wanted;
    }

    /** The nearest value within its bounds. */
    public double clip(double value) {
        return Math.max(least, Math.min(most, value));
    }
}
