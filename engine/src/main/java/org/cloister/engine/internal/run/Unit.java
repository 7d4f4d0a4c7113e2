package org.cloister.engine.internal.run;

import java.util.OptionalDouble;
import org.cloister.api.Angle;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.sky.Parameter;

/**
 * The unit that people read a quantity in.
 *
 * @param perValue how many of it make one Jy or radian
 */
public record Unit(String name, double perValue) {
    /** For normalized data a flux is a fraction of the sky's. */
    public static Unit of(Parameter.Quantity quantity, boolean isNormalized, double skyFluxJy) {
        Angle radian = Angle.ofRadians(1);
        return switch (quantity) {
            case FLUX -> isNormalized ? new Unit("fraction", 1 / skyFluxJy) : new Unit("Jy", 1);
            case OFFSET, SIZE -> new Unit("mas", radian.in(Angle.Unit.MILLIARCSECOND));
            case DIRECTION -> new Unit("deg", radian.in(Angle.Unit.DEGREE));
            default -> new Unit("", 1);
        };
    }

    public NamedValue named(double value, OptionalDouble sigma) {
        return new NamedValue(
                value * perValue, sigma.stream().map(each -> each * perValue).findFirst(), name);
    }

    /** To three digits, for a sentence. */
    public String write(double value) {
        return (AssumedNoise.threeDigits(value * perValue) + " " + (name.equals("fraction") ? "" : name)).strip();
    }
}
