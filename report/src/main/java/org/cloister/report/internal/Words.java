package org.cloister.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.evaluation.measure.Ring;

/** Numbers and quantities as a page prints them, the same in every locale. */
public final class Words {
    private static final MathContext THREE_DIGITS = new MathContext(3);
    private static final double LIGHT_METRES_PER_SECOND = 299_792_458;
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final List<String> PREFIXES = List.of("n", "µ", "m", "", "k", "M", "G", "T");

    /** The place of the empty prefix in the list. */
    private static final int NO_PREFIX = 3;

    private static final int MJD_OF_1970 = 40_587;

    private Words() {}

    /** Three significant digits, with a power of ten if the number is very large or small. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        BigDecimal rounded = new BigDecimal(value, THREE_DIGITS).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < 5) {
            return rounded.toPlainString();
        }
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + " × 10" + superscript(exponent);
    }

    /** So many significant digits at most, and never a power of ten. */
    public static String digits(double value, int count) {
        return new BigDecimal(value, new MathContext(count))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String superscript(int exponent) {
        StringBuilder text = new StringBuilder();
        for (char digit : Integer.toString(exponent).toCharArray()) {
            text.append(digit == '-' ? '⁻' : SUPERSCRIPTS.charAt(digit - '0'));
        }
        return text.toString();
    }

    /** Such as "1 run" or "2,000 runs". */
    public static String counted(int count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Such as "3 good, 1 bad". */
    public static String tally(Map<Verdict.Tone, Integer> counts) {
        return counts.entrySet().stream()
                .map(each -> count(each.getValue()) + " "
                        + switch (each.getKey()) {
                            case NEUTRAL -> "not judged";
                            case CAUTION -> "with a caution";
                            case GOOD, BAD -> each.getKey().label();
                        })
                .collect(Collectors.joining(", "));
    }

    /** A count with commas between its thousands. */
    public static String count(long value) {
        StringBuilder text = new StringBuilder(Long.toString(value));
        for (int i = text.length() - 3; i > (value < 0 ? 1 : 0); i -= 3) {
            text.insert(i, ',');
        }
        return text.toString();
    }

    /** A value with the SI prefix that fits it, such as {@code 230 GHz}. */
    public static String quantity(double value, String unit) {
        return number(value / scaleOf(value)) + " " + prefixOf(value) + unit;
    }

    /** The power of a thousand that {@link #prefixOf} stands for. */
    public static double scaleOf(double value) {
        return Math.pow(1000, thousands(value));
    }

    public static String prefixOf(double value) {
        return PREFIXES.get(thousands(value) + NO_PREFIX);
    }

    public static String angle(Angle angle) {
        return angle(angle, angle.fittingUnit());
    }

    public static String angle(Angle angle, Angle.Unit unit) {
        return number(angle.in(unit)) + " " + symbol(unit);
    }

    public static String degrees(Angle angle) {
        return Math.round(angle.in(Angle.Unit.DEGREE)) + "°";
    }

    public static String beam(Beam beam) {
        if (beam.major().equals(beam.minor())) {
            return angle(beam.major());
        }
        Angle.Unit unit = beam.major().fittingUnit();
        return number(beam.major().in(unit)) + " × " + angle(beam.minor(), unit) + " at "
                + degrees(beam.positionAngle());
    }

    /** A ring's measures by their names. */
    public static Map<String, String> ring(Ring ring) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Ring diameter", angle(ring.diameter()));
        facts.put("Ring width", angle(ring.width()));
        facts.put(
                "Ring's bright side",
                degrees(ring.brightSide()) + " east of north, with an asymmetry of " + percent(ring.asymmetry()));
        facts.put("Ring's centre", percent(ring.centralBrightness()) + " as bright as the ring");
        return facts;
    }

    public static String size(Grid grid) {
        return grid.width() + " × " + grid.height();
    }

    public static String field(Grid grid) {
        return angle(grid.fieldOfView()) + ", in " + size(grid) + " pixels of " + angle(grid.pixelSize());
    }

    public static String percent(double fraction) {
        return number(100 * fraction) + "%";
    }

    /** To two digits at most, and to no finer than a tenth. */
    public static String roughPercent(double fraction) {
        return number(fraction < 0.1 ? Math.rint(1000 * fraction) / 10 : Math.rint(100 * fraction)) + "%";
    }

    /** The UTC day of a modified Julian date. */
    public static String date(double mjd) {
        return Math.abs(mjd) < 1e6
                ? LocalDate.ofEpochDay((long) Math.floor(mjd) - MJD_OF_1970).toString()
                : "MJD " + number(mjd);
    }

    public static double wavelengthMetres(double frequencyHz) {
        return LIGHT_METRES_PER_SECOND / frequencyHz;
    }

    public static String symbol(Angle.Unit unit) {
        return unit == Angle.Unit.MICROARCSECOND ? "µas" : unit.symbol();
    }

    private static int thousands(double value) {
        int thousands = value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)) / 3);
        return Math.max(-NO_PREFIX, Math.min(PREFIXES.size() - 1 - NO_PREFIX, thousands));
    }

    /** A value and its error with the SI prefix that fits, such as {@code 462 ± 84 mJy}. */
    public static String measured(double value, double sigma, String unit) {
        double scale = scaleOf(value);
        return measured(value / scale, OptionalDouble.of(sigma / scale), " ± ") + " " + prefixOf(value) + unit;
    }

    /** A value and its error, both to the error's second digit; four digits if it has none. */
    public static String measured(double value, OptionalDouble sigma, String plusOrMinus) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        if (!(sigma.orElse(0) > 0 && Double.isFinite(sigma.getAsDouble()))) {
            return exact.round(new MathContext(4)).stripTrailingZeros().toPlainString();
        }
        int decimals = 1 - (int) Math.floor(Math.log10(sigma.getAsDouble()));
        return exact.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
                + plusOrMinus
                + BigDecimal.valueOf(sigma.getAsDouble())
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString();
    }
}
