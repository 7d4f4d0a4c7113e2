package org.cloister.formats.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;

/** The keywords of one FITS header. It reads what real files hold, and is strict only about what it is asked for. */
public final class FitsHeader {
    /** A keyword for the value of the last {@code HISTORY AIPS WTSCAL} card. */
    public static final String WEIGHT_SCALE = "AIPS WTSCAL";

    /** A keyword that is T if the history shows that AIPS or Difmap wrote the file. */
    public static final String BY_AIPS_OR_DIFMAP = "AIPS OR DIFMAP";

    private static final Pattern AIPS_WEIGHT_SCALE = Pattern.compile("HISTORY +AIPS +WTSCAL *= *([^ /]+).*");
    private static final Pattern AIPS_OR_DIFMAP = Pattern.compile("HISTORY +(AIPS +IMCLASS|DIFMAP).*");
    private static final int KEYWORD_LENGTH = 8;
    private static final int MOST_AXES = 999;
    private static final Pattern STRING = Pattern.compile("'((?:[^']|'')*+)'?.*", Pattern.DOTALL);

    /** AIPS records the beam of a CLEAN map in its history alone. */
    private static final Pattern AIPS_BEAM =
            Pattern.compile("HISTORY AIPS +CLEAN +BMAJ= *(\\S+) +BMIN= *(\\S+) +BPA= *(\\S+) *");

    private final Map<String, String> cards = new HashMap<>();
    private final Map<String, String> fromHistory = new HashMap<>();

    void add(String card) {
        if (card.charAt(KEYWORD_LENGTH) == '=') {
            cards.putIfAbsent(
                    card.substring(0, KEYWORD_LENGTH).strip().toUpperCase(Locale.ROOT),
                    card.substring(KEYWORD_LENGTH + 1));
        } else if (card.startsWith("HISTORY ")) {
            Matcher scale = AIPS_WEIGHT_SCALE.matcher(card);
            if (scale.matches()) {
                fromHistory.put(WEIGHT_SCALE, scale.group(1));
            }
            if (AIPS_OR_DIFMAP.matcher(card).matches()) {
                fromHistory.put(BY_AIPS_OR_DIFMAP, "T");
            }
            Matcher beam = AIPS_BEAM.matcher(card);
            if (beam.matches()) {
                fromHistory.putAll(Map.of("BMAJ", beam.group(1), "BMIN", beam.group(2), "BPA", beam.group(3)));
            }
        }
    }

    int size() {
        return cards.size();
    }

    /** The value without quotes, comment or padding; empty if the keyword is missing. */
    public String text(String keyword) {
        String field = cards.getOrDefault(keyword, fromHistory.getOrDefault(keyword, ""))
                .strip();
        Matcher quoted = STRING.matcher(field);
        if (quoted.matches()) {
            return printable(quoted.group(1).replace("''", "'"));
        }
        int comment = field.indexOf('/');
        return printable(comment < 0 ? field : field.substring(0, comment));
    }

    /** {@link #text} in upper case, for comparing. */
    public String word(String keyword) {
        return text(keyword).toUpperCase(Locale.ROOT);
    }

    /** The value if it is a finite number, for keywords that can be done without. */
    public OptionalDouble findNumber(String keyword) {
        try {
            double value = Double.parseDouble(word(keyword).replace('D', 'E'));
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException e) {
            return OptionalDouble.empty();
        }
    }

    /** The value, which must be a number if it is there at all. */
    public double number(String keyword, double fallback) {
        return text(keyword).isEmpty() ? fallback : number(keyword);
    }

    public double number(String keyword) {
        return findNumber(keyword)
                .orElseThrow(() -> new InputException(
                        text(keyword).isEmpty()
                                ? "the FITS header has no " + keyword
                                : "the FITS keyword " + keyword + " should be a number, not '" + text(keyword) + "'"));
    }

    /** A size: a whole number that is not negative. */
    public long count(String keyword) {
        double value = number(keyword);
        if (value < 0 || value != Math.rint(value)) {
            throw new InputException("the FITS keyword " + keyword + " should be a count, not " + text(keyword));
        }
        return (long) value;
    }

    public long count(String keyword, long fallback) {
        return text(keyword).isEmpty() ? fallback : count(keyword);
    }

    public int axisCount() {
        if (count("NAXIS") > MOST_AXES) {
            throw new InputException("the FITS header claims " + count("NAXIS") + " axes");
        }
        return (int) count("NAXIS");
    }

    /** The length of an axis, counted from 1. */
    public long axisLength(int axis) {
        return count("NAXIS" + axis);
    }

    public boolean hasRandomGroups() {
        return axisCount() > 1 && axisLength(1) == 0 && (word("GROUPS").equals("T") || count("PCOUNT", 0) > 0);
    }

    /** The size of the data without padding, as a double so that no claim can overflow it. */
    double dataBytes() {
        double values = axisCount() == 0 ? 0 : 1;
        for (int axis = hasRandomGroups() ? 2 : 1; axis <= axisCount(); axis++) {
            values *= (double) axisLength(axis);
        }
        return Encoding.of(this).bytes() * (double) count("GCOUNT", 1) * ((double) count("PCOUNT", 0) + values);
    }

    /** Text up to any NUL, without padding or control characters. */
    static String printable(String raw) {
        int end = raw.indexOf('\0');
        StringBuilder text = new StringBuilder();
        (end < 0 ? raw : raw.substring(0, end))
                .strip()
                .chars()
                .forEach(c -> text.append(Character.isISOControl(c) ? '?' : (char) c));
        return text.toString();
    }
}
