package org.cloister.engine.internal.sky;

import org.cloister.api.Angle;
import org.cloister.api.sky.Parameter;

/**
 * The unit that people read a parameter in.
 *
 * @param perValue how many of it make a jansky or a radian
 */
public record ReportedUnit(String name, double perValue) {
    /** A longer block is a map or a table, and not something to read in a list. */
    public static final int MOST_LISTED = 100;

    public static final String JANSKY = "Jy";

    public static ReportedUnit of(Parameter.Quantity quantity, boolean isNormalized, double skyFluxJy) {
        Angle radian = Angle.ofRadians(1);
        return switch (quantity) {
            case FLUX -> isNormalized ? new ReportedUnit("fraction", 1 / skyFluxJy) : new ReportedUnit(JANSKY, 1);
            case OFFSET, SIZE -> new ReportedUnit("mas", radian.in(Angle.Unit.MILLIARCSECOND));
            case DIRECTION -> new ReportedUnit("deg", radian.in(Angle.Unit.DEGREE));
            default -> new ReportedUnit("", 1);
        };
    }
}
