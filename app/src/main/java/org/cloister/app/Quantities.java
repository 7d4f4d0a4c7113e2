package org.cloister.app;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.InputException;
import org.cloister.api.internal.Earth;

/** Reads values that carry a unit on the command line. */
final class Quantities {
    private static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
    private static final Pattern WITH_UNIT = Pattern.compile("(" + NUMBER + ")\\h*([\\p{L}%]*)");
    private static final Pattern SEXAGESIMAL =
            Pattern.compile("([-+]?)(\\d{1,3})([:hd])([0-5]?\\d)[:m](?:([0-5]?\\d(?:\\.\\d*)?)s?)?");
    private static final double MJD_OF_1970 = 40_587;

    private Quantities() {}

    static double hertz(String flag, String text) {
        return scaled(flag, text, "230GHz", Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9, "thz", 1e12));
    }

    static Duration duration(String flag, String text) {
        double seconds = scaled(
                flag,
                text,
                "30s, 5min, 24h or 2d",
                Map.of("s", 1.0, "min", 60.0, "h", 3600.0, "d", Earth.SECONDS_PER_DAY));
        return Duration.ofMillis(Math.round(1000 * seconds));
    }

    /** Reads a time above zero, or {@code scan}, which sets no limit and so is infinite. */
    static double secondsOrScan(String flag, String text) {
        double seconds = text.equalsIgnoreCase("scan")
                ? Double.POSITIVE_INFINITY
                : scaledOrNan(text, Map.of("s", 1.0, "min", 60.0, "h", 3600.0));
        if (!(seconds > 0)) {
            throw new InputException(flag + " takes a time such as 30s or 5min, or scan, not '" + text + "'");
        }
        return seconds;
    }

    /** Reads {@code 25%} or {@code 0.25}. */
    static double fraction(String flag, String text) {
        double fraction = scaled(flag, text, "25% or 0.25", Map.of("", 1.0, "%", 1.0)) / (text.contains("%") ? 100 : 1);
        if (fraction > 1 && !text.contains("%")) {
            throw new InputException("%s is a fraction; for %s percent, write %2$s%%".formatted(flag, text));
        }
        return fraction;
    }

    /** Reads a modified Julian date, or a UTC date with or without its time of day. */
    static double mjd(String flag, String text) {
        if (text.matches(NUMBER)) {
            return Double.parseDouble(text);
        }
        try {
            String stamp = text.replace(' ', 'T').replaceFirst("Z$", "");
            LocalDateTime time = LocalDateTime.parse(stamp.contains("T") ? stamp : stamp + "T00:00");
            return MJD_OF_1970 + time.toEpochSecond(ZoneOffset.UTC) * Earth.DAYS_PER_SECOND;
        } catch (DateTimeParseException e) {
            throw new InputException(
                    flag + " must be written like 57850, 2017-04-07 or 2017-04-07T03:30, not '" + text + "'", e);
        }
    }

    /**
     * Reads an angle with its unit, or one such as {@code 17h45m40s}, {@code -29d00m28s} or {@code -29:00:28}.
     *
     * @param colonDegrees the degrees in one unit before a colon: 15 for hours
     */
    static Angle coordinate(String flag, String text, double colonDegrees) {
        Matcher parts = SEXAGESIMAL.matcher(text.strip());
        if (!parts.matches()) {
            try {
                return Angle.parse(text);
            } catch (InputException e) {
                throw new InputException(
                        flag + " must be written like 12:30:49.4, 12h30m49.4s, 12d23m28s or 187.7deg, not '" + text
                                + "'",
                        e);
            }
        }
        double unit = parts.group(3).equals(":") ? colonDegrees : parts.group(3).equals("h") ? 15 : 1;
        double size = Double.parseDouble(parts.group(2))
                + Double.parseDouble(parts.group(4)) / 60
                + Double.parseDouble(Objects.requireNonNullElse(parts.group(5), "0")) / 3600;
        return Angle.ofDegrees(parts.group(1).equals("-") ? -unit * size : unit * size);
    }

    private static double scaled(String flag, String text, String example, Map<String, Double> units) {
        double value = scaledOrNan(text, units);
        if (Double.isNaN(value)) {
            throw new InputException(flag + " must be written like " + example + ", not '" + text + "'");
        }
        return value;
    }

    private static double scaledOrNan(String text, Map<String, Double> units) {
        Matcher parts = WITH_UNIT.matcher(text.strip());
        Double unit = parts.matches() ? units.get(parts.group(2).toLowerCase(Locale.ROOT)) : null;
        return unit == null ? Double.NaN : Double.parseDouble(parts.group(1)) * unit;
    }

    /** The beam that {@code --beam} gave, if any. */
    static Optional<Beam> beam(List<Angle> angles) {
        return switch (angles.size()) {
            case 0 -> Optional.empty();
            case 1 -> Optional.of(Beam.circular(angles.get(0)));
            case 3 -> Optional.of(Beam.of(angles.get(0), angles.get(1), angles.get(2)));
            default -> throw new InputException("--beam takes one angle or three, such as 20uas or 8uas,5uas,79deg");
        };
    }
}
