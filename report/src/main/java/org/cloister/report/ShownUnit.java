package org.cloister.report;

import java.util.OptionalDouble;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.engine.FittedParameter;
import org.cloister.report.internal.Words;

/**
 * The unit in which a page shows a parameter.
 *
 * @param factor how many of it make one of the parameter's own
 */
record ShownUnit(String name, double factor) {
    /** Arrays that resolve finer detail than this, in mas, publish in µas. */
    private static final double MICROARCSECOND_ARRAYS = 0.08;

    static ShownUnit of(String unit, Observation data) {
        boolean isFine = data.resolution().in(Angle.Unit.MILLIARCSECOND) < MICROARCSECOND_ARRAYS;
        return unit.equals("mas") && isFine ? new ShownUnit("µas", 1000) : new ShownUnit(unit, 1);
    }

    /** With its error, if it has one. */
    String value(FittedParameter fitted) {
        return Words.measured(
                factor * fitted.value(),
                fitted.sigma().stream().map(sigma -> factor * sigma).findFirst(),
                " ± ");
    }

    /** To the digits that some error leaves. */
    String rounded(double value, double sigma) {
        return Words.measured(factor * value, OptionalDouble.of(factor * sigma), " ")
                .split(" ", 2)[0];
    }

    /** A number with this unit after it. */
    String after(String number) {
        return switch (name) {
            case "" -> number;
            case "deg" -> number + "°";
            case "fraction" -> number + " of the total";
            default -> number + " " + name;
        };
    }

    /** For an axis or a row. */
    String label(String parameter) {
        return name.isEmpty() || name.equals("fraction") ? parameter : parameter + " (" + name + ")";
    }
}
