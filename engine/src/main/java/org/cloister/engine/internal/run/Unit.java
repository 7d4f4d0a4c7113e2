package org.cloister.engine.internal.run;

import java.util.OptionalDouble;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.sky.ReportedUnit;

/**
 * The unit that people read a quantity in.
 *
 * @param perValue how many of it make one Jy or radian
 */
public record Unit(String name, double perValue) {
    /** For normalized data a flux is a fraction of the sky's. */
    public static Unit of(Parameter.Quantity quantity, boolean isNormalized, double skyFluxJy) {
        ReportedUnit unit = ReportedUnit.of(quantity, isNormalized, skyFluxJy);
        return new Unit(unit.name(), unit.perValue());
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
