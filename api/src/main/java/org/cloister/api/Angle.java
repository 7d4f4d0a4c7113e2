package org.cloister.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An angle on the sky. It keeps the unit that it was given in, so that it prints and parses back exactly. */
public final class Angle {
    public static final Angle ZERO = of(0, Unit.RADIAN);

    private static final Pattern SYNTAX =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\h*(\\p{L}*)");

    private final double value;
    private final Unit unit;

    /** The units that angles are written in. */
    public enum Unit {
        MICROARCSECOND("uas", Math.PI / 648e9),
        MILLIARCSECOND("mas", Math.PI / 648e6),
        ARCSECOND("arcsec", Math.PI / 648e3),
        ARCMINUTE("arcmin", Math.PI / 10_800),
        DEGREE("deg", Math.PI / 180),
        RADIAN("rad", 1);

        private final String symbol;
        private final double radians;

        Unit(String symbol, double radians) {
            this.symbol = symbol;
            this.radians = radians;
        }

        public String symbol() {
            return symbol;
        }
    }

    private Angle(double value, Unit unit) {
        this.value = value;
        this.unit = unit;
    }

    public static Angle of(double value, Unit unit) {
        if (!Double.isFinite(value)) {
            throw new InputException("an angle must be finite, not " + value);
        }
        return new Angle(value + 0.0, unit); // + 0.0 turns −0 into 0
    }

    public static Angle ofRadians(double radians) {
        return of(radians, Unit.RADIAN);
    }

    public static Angle ofDegrees(double degrees) {
        return of(degrees, Unit.DEGREE);
    }

    /**
     * Reads a number followed by a unit, such as {@code 150uas}, {@code 2.5 mas} or {@code 3arcsec}.
     *
     * @throws InputException if the number or the unit is missing or unknown
     */
    public static Angle parse(String text) {
        Matcher matcher = SYNTAX.matcher(text.strip());
        if (!matcher.matches()) {
            throw new InputException("'" + text + "' is not an angle; write it like 150uas, 2.5mas or 3arcsec");
        }
        String number = matcher.group(1);
        // The micro sign and the Greek letter mu look alike, and both get typed.
        String symbol =
                matcher.group(2).toLowerCase(Locale.ROOT).replace('µ', 'u').replace('μ', 'u');
        if (symbol.isEmpty()) {
            throw new InputException(
                    "the angle '%s' has no unit; write %1$suas, %1$smas or %1$sarcsec".formatted(number));
        }
        for (Unit unit : Unit.values()) {
            if (unit.symbol.equals(symbol)) {
                return of(Double.parseDouble(number), unit);
            }
        }
        throw InputException.unknownName(
                "unit of angle",
                symbol,
                Stream.of(Unit.values()).map(Unit::symbol).toList());
    }

    public double radians() {
        return value * unit.radians;
    }

    public double in(Unit other) {
        return other == unit ? value : radians() / other.radians;
    }

    public Angle times(double factor) {
        return of(value * factor, unit);
    }

    /** The largest unit, up to degrees, in which this angle is at least one. */
    public Unit fittingUnit() {
        Unit fitting = Unit.MICROARCSECOND;
        for (Unit candidate : Unit.values()) {
            if (candidate != Unit.RADIAN && Math.abs(in(candidate)) > 1 - 1e-9) {
                fitting = candidate;
            }
        }
        return fitting;
    }

    /** This angle to some significant digits in its {@link #fittingUnit}, for people to read. */
    public Angle rounded(int digits) {
        Unit fitting = fittingUnit();
        return of(BigDecimal.valueOf(in(fitting)).round(new MathContext(digits)).doubleValue(), fitting);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Angle angle && radians() == angle.radians();
    }

    @Override
    public int hashCode() {
        return Double.hashCode(radians());
    }

    @Override
    public String toString() {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + unit.symbol;
    }
}
