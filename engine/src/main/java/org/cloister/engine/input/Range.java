package org.cloister.engine.input;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;

/**
 * The values from {@code low} to {@code high}, both included. It is typed as {@code LOW..HIGH}, where either end may be
 * left out. The methods that read such text take the name of the option that it was given for, to put in their
 * {@link InputException}.
 */
public record Range(double low, double high) {
    public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final Pattern QUANTITY = Pattern.compile("(\\d+\\.?\\d*(?:[eE][-+]?\\d+)?|\\.\\d+) *(\\p{L}*)");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d*)?))?");
    private static final Map<String, Double> METRES =
            new TreeMap<>(Map.of("nm", 1e-9, "um", 1e-6, "mm", 1e-3, "cm", 1e-2, "m", 1.0));
    private static final Map<String, Double> HERTZ =
            new TreeMap<>(Map.of("Hz", 1.0, "kHz", 1e3, "MHz", 1e6, "GHz", 1e9, "THz", 1e12));
    private static final Map<String, Double> PREFIXES = new TreeMap<>(Map.of("", 1.0, "k", 1e3, "M", 1e6, "G", 1e9));

    /** Refuses ends that are the wrong way round, or not numbers. */
    public Range {
        if (!(low <= high)) {
            throw new InputException("a range runs from low to high, not from " + low + " to " + high);
        }
    }

    /** Reads text such as {@code 1.5um..1.7um}, in metres. */
    public static Range ofWavelengths(String option, String text) {
        return parse(option, text, "1.5um..1.7um", end -> quantity(end, METRES));
    }

    /** Reads text such as {@code 227GHz..229GHz}, in hertz. */
    public static Range ofFrequencies(String option, String text) {
        return parse(option, text, "227GHz..229GHz", end -> quantity(end, HERTZ));
    }

    /** Reads text such as {@code 100M..8G}, in wavelengths. */
    public static Range ofBaselines(String option, String text) {
        return parse(option, text, "100M..8G", end -> quantity(end, PREFIXES));
    }

    /** Reads text such as {@code 2:30..26:00} or {@code 3..3.5}, in hours. */
    public static Range ofTimes(String option, String text) {
        return parse(option, text, "2:30..26:00", end -> {
            Matcher clock = CLOCK.matcher(end);
            return clock.matches()
                    ? Double.parseDouble(clock.group(1))
                            + Double.parseDouble(clock.group(2)) / 60
                            + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3)) / 3600)
                    : quantity(end, Map.of("", 1.0, "h", 1.0));
        });
    }

    /** Reads text such as {@code 5..9}. One number stands for itself. */
    public static Range ofNumbers(String option, String text) {
        return parse(
                option,
                text.contains("..") ? text : text + ".." + text,
                "3 or 5..9",
                end -> quantity(end, Map.of("", 1.0)));
    }

    /** A number times the size of its unit; NaN if the text is not that. */
    private static double quantity(String text, Map<String, Double> units) {
        Matcher parts = QUANTITY.matcher(text.strip());
        if (!parts.matches()) {
            return Double.NaN;
        }
        String typed = parts.group(2).replace('µ', 'u').replace('μ', 'u');
        return units.entrySet().stream()
                .filter(unit -> unit.getKey().equalsIgnoreCase(typed))
                .mapToDouble(unit -> unit.getValue() * Double.parseDouble(parts.group(1)))
                .findFirst()
                .orElse(Double.NaN);
    }

    public boolean includes(double value) {
        return value >= low && value <= high;
    }

    private static Range parse(String option, String text, String example, ToDoubleFunction<String> value) {
        String[] ends = text.split("\\.\\.", -1);
        if (ends.length == 2) {
            double low = ends[0].isBlank() ? ALL.low : value.applyAsDouble(ends[0].strip());
            double high = ends[1].isBlank() ? ALL.high : value.applyAsDouble(ends[1].strip());
            if (low <= high) {
                return new Range(low, high);
            }
        }
        throw new InputException(
                "%s takes a range from low to high, such as %s, not '%s'".formatted(option, example, text));
    }
}
