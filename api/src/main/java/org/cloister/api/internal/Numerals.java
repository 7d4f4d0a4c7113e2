package org.cloister.api.internal;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;

/** Reads numbers as people and spreadsheets write them. The file's own cells show which mark is its decimal one. */
public final class Numerals {
    private static final int LONGEST = 400;
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern COMMA = Pattern.compile("[-+]?\\d*+,\\d++(?:[eE][-+]?\\d++)?");
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ’])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d*)?");

    private final boolean showsPoints;
    private final boolean showsCommas;

    /** Learns from a sample of a file's cells. */
    public Numerals(List<String> cells) {
        List<String> telling =
                cells.stream().filter(cell -> !EITHER.matcher(cell).matches()).toList();
        showsPoints = telling.stream()
                .anyMatch(cell -> (cell.contains(".") && PLAIN.matcher(cell).matches()) || isGrouped(cell, "."));
        showsCommas = telling.stream().anyMatch(cell -> COMMA.matcher(cell).matches() || isGrouped(cell, ","));
    }

    /**
     * The value, which is not finite for "nan" and "inf".
     *
     * @throws InputException if the text is no number, or could be two
     */
    public double parse(String cell) {
        if (!showsCommas && PLAIN.matcher(cell).matches()) {
            return Double.parseDouble(cell);
        }
        String text = cell.length() > LONGEST
                ? ""
                : cell.toLowerCase(Locale.ROOT)
                        .replace('−', '-')
                        .replace('d', 'e')
                        .replaceFirst("^'", "");
        if (EITHER.matcher(text).matches()) {
            return Double.parseDouble(settled(text));
        }
        if (PLAIN.matcher(text).matches() || COMMA.matcher(text).matches()) {
            return Double.parseDouble(text.replace(',', '.'));
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches()) {
            return Double.parseDouble(text.replace(grouped.group(1), "").replace(',', '.'));
        }
        if (text.matches("[-+]?(nan|inf|infinity)")) {
            return text.endsWith("nan")
                    ? Double.NaN
                    : text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        throw new InputException("should be a number, not '" + shortened(cell) + "'");
    }

    /** Whether it is a number with grouped thousands that has, or leaves free, a given decimal mark. */
    private static boolean isGrouped(String cell, String decimalMark) {
        Matcher grouped = GROUPED.matcher(cell);
        return cell.length() <= LONGEST
                && grouped.matches()
                && !grouped.group(1).equals(decimalMark)
                && (cell.contains(decimalMark) || ".,".contains(grouped.group(1)));
    }

    /** One mark before three digits may be a decimal one or may group thousands. */
    private String settled(String text) {
        if (text.contains(",") ? showsCommas && !showsPoints : showsPoints || !showsCommas) {
            return text.replace(',', '.');
        }
        throw new InputException(
                "is '%s', which could mean %s or %s; write all numbers with a decimal point and no grouping"
                        .formatted(text, text.replace(',', '.'), text.replaceAll("[.,]", "")));
    }

    private static String shortened(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return shown.replaceAll("\\p{Cc}", "?");
    }
}
