package org.cloister.api.sky;

import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.cloister.api.Angle;

/**
 * A named number, or block of numbers, that is fitted. It lasts from round to round, and is reported by name.
 *
 * <p>A plugin sees plain values, in Jy and radians. The engine keeps them in range, and scales them for the optimizer.
 * The full name is the owner's and this one, such as {@code point.east}. A name that already has a dot is taken as it
 * is, so that plugins can share a parameter.
 */
public final class Parameter {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]*(\\.[a-z][a-z0-9-]*)?");

    /** What a parameter measures, which fixes its unit and its range. */
    public enum Quantity {
        /** In Jy, and never negative. It scales with the sky. Its start is a share of the sky's flux. */
        FLUX,
        /** A distance on the sky in radians, of either sign. */
        OFFSET,
        /** A distance on the sky in radians, above zero. */
        SIZE,
        /** An angle in radians, east of north. */
        DIRECTION,
        /** A number with no unit. */
        NUMBER,
        /** The logarithm of a factor on the whole sky. Each round ends by folding it into the sky's own fluxes. */
        LOG_SKY_SCALE
    }

    private final String name;
    private final Quantity quantity;
    private double start;
    private double least = Double.NEGATIVE_INFINITY;
    private double most = Double.POSITIVE_INFINITY;
    private double leastRestart = Double.NEGATIVE_INFINITY;
    private int count = 1;
    private boolean isFixed;

    private Parameter(String name, Quantity quantity, double start) {
        require(NAME.matcher(name).matches(), "'" + name + "' is no name: use lower-case letters, digits and hyphens");
        require(Double.isFinite(start), name + " must start at a finite value");
        this.name = name;
        this.quantity = quantity;
        this.start = start;
    }

    /** A flux that starts at a share of the sky's. */
    public static Parameter flux(String name, double startShare) {
        return new Parameter(name, Quantity.FLUX, 0).startingAt(startShare);
    }

    /** A displacement that starts at zero. */
    public static Parameter offset(String name) {
        return new Parameter(name, Quantity.OFFSET, 0);
    }

    /** A width or a diameter. */
    public static Parameter size(String name, Angle start) {
        return new Parameter(name, Quantity.SIZE, 0).startingAt(start.radians());
    }

    /** A position angle that starts at north. */
    public static Parameter direction(String name) {
        return new Parameter(name, Quantity.DIRECTION, 0);
    }

    /** A plain number. It is fitted best if a change of about one is a large one. */
    public static Parameter number(String name, double start) {
        return new Parameter(name, Quantity.NUMBER, start);
    }

    /** The logarithm of a factor by which its owner multiplies the whole model. */
    public static Parameter logSkyScale(String name) {
        return new Parameter(name, Quantity.LOG_SKY_SCALE, 0);
    }

    /** A copy with another start, in the unit of its {@link Quantity}. Only a fixed one may lie on a bound. */
    public Parameter startingAt(double value) {
        require(Double.isFinite(value), name + " must start at a finite value");
        require(quantity != Quantity.FLUX || value >= 0, name + " cannot be negative");
        require(quantity != Quantity.SIZE || value > 0 || (isFixed && value == 0), name + " must be above zero");
        require(
                (value > least && value < most) || (isFixed && (value == least || value == most)),
                name + " must lie between " + least + " and " + most);
        return with(copy -> copy.start = value);
    }

    /**
     * A copy that stays between two finite values, which must enclose its start and are in the same unit. A flux can be
     * bounded or fixed only in a sky that has no image.
     */
    public Parameter between(double lower, double upper) {
        require(quantity != Quantity.LOG_SKY_SCALE, name + " cannot be bounded");
        boolean isSigned = quantity != Quantity.SIZE && quantity != Quantity.FLUX;
        require(Double.isFinite(upper - lower) && (isSigned || lower >= 0), name + " has bad bounds");
        Parameter bounded = with(copy -> {
            copy.least = lower;
            copy.most = upper;
        });
        return bounded.startingAt(start);
    }

    /**
     * A copy that starts each round at no less than a value, in the unit of its start. A flux needs this to come back
     * after an early round has driven it to zero, where its gradient vanishes.
     */
    public Parameter restartingFrom(double value) {
        return with(copy -> copy.leastRestart = value);
    }

    /** A block of so many values that are all alike, such as one for each station or pixel. */
    public Parameter times(int values) {
        require(values >= 0, name + " cannot have " + values + " values");
        return with(copy -> copy.count = values);
    }

    /** A copy that stays at its start. */
    public Parameter fixed() {
        return with(copy -> copy.isFixed = true);
    }

    public String name() {
        return name;
    }

    public Quantity quantity() {
        return quantity;
    }

    public double start() {
        return start;
    }

    /** The lower bound that {@link #between} set, or minus infinity. */
    public double least() {
        return least;
    }

    /** The upper bound that {@link #between} set, or infinity. */
    public double most() {
        return most;
    }

    /** What {@link #restartingFrom} set, or minus infinity. */
    public double leastRestart() {
        return leastRestart;
    }

    /** The number of values. */
    public int count() {
        return count;
    }

    public boolean isFixed() {
        return isFixed;
    }

    @Override
    public String toString() {
        return name;
    }

    private Parameter with(Consumer<Parameter> change) {
        Parameter copy = new Parameter(name, quantity, start);
        copy.least = least;
        copy.most = most;
        copy.leastRestart = leastRestart;
        copy.count = count;
        copy.isFixed = isFixed;
        change.accept(copy);
        return copy;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
