package org.cloister.engine.internal.recipe;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;

/** Reads and writes ranges as {@code LOW..HIGH}, where either end may be left out. */
public final class RangeText {
    /** Both are included, and either may be infinite. */
    public record Ends(double low, double high) {}

    public static final Ends ALL = new Ends(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** More than anyone types, and few enough to hide what a change of unit rounds. */
    private static final MathContext DIGITS = new MathContext(14);

    private static final Pattern QUANTITY = Pattern.compile("(\\d+\\.?\\d*(?:[eE][-+]?\\d+)?|\\.\\d+) *(\\p{L}*)");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d*)?))?");
    private static final Map<String, Double> METRES =
            new TreeMap<>(Map.of("nm", 1e-9, "um", 1e-6, "mm", 1e-3, "cm", 1e-2, "m", 1.0));
    private static final Map<String, Double> HERTZ =
            new TreeMap<>(Map.of("Hz", 1.0, "kHz", 1e3, "MHz", 1e6, "GHz", 1e9, "THz", 1e12));
    private static final Map<String, Double> PREFIXES = new TreeMap<>(Map.of("", 1.0, "k", 1e3, "M", 1e6, "G", 1e9));

    private RangeText() {}

    public static Ends wavelengths(String option, String text) {
        return parse(option, text, "1.5um..1.7um", end -> quantity(end, METRES));
    }

    public static Ends frequencies(String option, String text) {
        return parse(option, text, "227GHz..229GHz", end -> quantity(end, HERTZ));
    }

    public static Ends baselines(String option, String text) {
        return parse(option, text, "100M..8G", end -> quantity(end, PREFIXES));
    }

    public static Ends times(String option, String text) {
        return parse(option, text, "2:30..26:00", end -> {
            Matcher clock = CLOCK.matcher(end);
            return clock.matches()
                    ? Double.parseDouble(clock.group(1))
                            + Double.parseDouble(clock.group(2)) / 60
                            + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3)) / 3600)
                    : quantity(end, Map.of("", 1.0, "h", 1.0));
        });
    }

    public static Ends numbers(String option, String text) {
        return parse(
                option,
                text.contains("..") ? text : text + ".." + text,
                "3 or 5..9",
                end -> quantity(end, Map.of("", 1.0)));
    }

    public static String ofWavelengths(Ends metres) {
        return write(metres.low(), METRES) + ".." + write(metres.high(), METRES);
    }

    public static String ofFrequencies(Ends hertz) {
        return write(hertz.low(), HERTZ) + ".." + write(hertz.high(), HERTZ);
    }

    /** In the largest unit that it is not under; nothing for an end that sets no limit. */
    private static String write(double value, Map<String, Double> units) {
        if (Double.isInfinite(value) || value < 0) {
            return "";
        }
        Map.Entry<String, Double> unit = units.entrySet().stream()
                .filter(each -> each.getValue() <= Math.max(value, Collections.min(units.values())))
                .max(Map.Entry.comparingByValue())
                .orElseThrow();
        return BigDecimal.valueOf(value / unit.getValue())
                        .round(DIGITS)
                        .stripTrailingZeros()
                        .toPlainString()
                + unit.getKey();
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

    private static Ends parse(String option, String text, String example, ToDoubleFunction<String> value) {
        String[] ends = text.split("\\.\\.", -1);
        if (ends.length == 2) {
            double low = ends[0].isBlank() ? ALL.low : value.applyAsDouble(ends[0].strip());
            double high = ends[1].isBlank() ? ALL.high : value.applyAsDouble(ends[1].strip());
            if (low <= high) {
                return new Ends(low, high);
            }
        }
        throw new InputException(
                "%s takes a range from low to high, such as %s, not '%s'".formatted(option, example, text));
    }
}
