package org.cloister.formats.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cloister.api.InputException;
import org.cloister.api.Target;

/** What the lines above a table say, in remarks such as {@code SRC:M87}, {@code MJD: 57854} and {@code RF: 230 GHz}. */
public final class Remarks {
    private static final Pattern KEY = Pattern.compile(
            "(?i)(?<![\\w-])(SRC|DATE ?\\(MJD\\)|MJD|FREQ|RF|BW|RA|DEC|EQUINOX|FOVX|FOVY|CLOISTER-CSV)\\h*+:");
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?\\d++(?:[.,]\\d++)?(?:[eE][-+]?\\d{1,2})?)\\h*+(\\p{L}*+)");
    private static final String PADDING = " \t\u00a0,;|\"";

    private final Map<String, String> values = new HashMap<>();

    /** Takes in more lines. A later remark replaces an earlier one. */
    public void read(List<String> lines) {
        for (String line : lines) {
            List<MatchResult> keys = KEY.matcher(line).results().toList();
            for (int i = 0; i < keys.size(); i++) {
                String key = keys.get(i)
                        .group(1)
                        .toUpperCase(Locale.ROOT)
                        .replaceFirst("DATE.*", "MJD")
                        .replace("RF", "FREQ");
                // Our own files end the line with the name, so that it may hold anything.
                boolean last = i + 1 == keys.size()
                        || (key.equals("SRC")
                                && line.lastIndexOf("CLOISTER-CSV", keys.get(i).start()) >= 0);
                values.put(
                        key,
                        trimmed(line.substring(
                                keys.get(i).end(),
                                last ? line.length() : keys.get(i + 1).start())));
                if (last) {
                    break;
                }
            }
        }
    }

    public Target target() {
        String name = values.getOrDefault("SRC", "").replace("\"\"", "\"").replaceAll("\\p{Cc}", " ");
        return TargetNames.of(
                name, degrees("RA"), degrees("DEC"), number("EQUINOX").orElse(0));
    }

    /** The first number of a remark. */
    public OptionalDouble number(String key) {
        return quantities(key).isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(quantities(key).get(0).value());
    }

    /** The width in a remark such as "100 pix 0.0002 as", in arcseconds. */
    OptionalDouble arcseconds(String key) {
        return quantities(key).stream()
                .skip(1)
                .mapToDouble(width -> width.value() * Units.ARCSECONDS.factor(width.unit()))
                .findFirst();
    }

    public OptionalDouble hertz(String key) {
        if (quantities(key).isEmpty()) {
            return OptionalDouble.empty();
        }
        Quantity quantity = quantities(key).get(0);
        if (quantity.unit().isEmpty()) {
            throw new InputException(key + " has no unit; write it like '" + key + ": 230 GHz'");
        }
        return OptionalDouble.of(quantity.value() * Units.HERTZ.factor(quantity.unit()));
    }

    private record Quantity(double value, String unit) {}

    private List<Quantity> quantities(String key) {
        String text = values.getOrDefault(key, "").replace('−', '-');
        List<Quantity> found = NUMBER.matcher(text)
                .results()
                .map(number -> new Quantity(Double.parseDouble(number.group(1).replace(',', '.')), number.group(2)))
                .toList();
        if (!text.isEmpty() && (found.isEmpty() || found.stream().anyMatch(each -> !Double.isFinite(each.value())))) {
            throw new InputException("the remark " + key + " above the table should give a number");
        }
        return found;
    }

    /** From "187.7 deg", "12 h 30 m 49.4 s", "12:30:49.4" or "-29 deg 0 m 28.1 s". */
    private double degrees(String key) {
        List<Quantity> parts = quantities(key);
        double sum = 0;
        for (int i = 0; i < Math.min(3, parts.size()); i++) {
            sum += Math.abs(parts.get(i).value()) / Math.pow(60, i);
        }
        boolean inHours = key.equals("RA")
                && !parts.isEmpty()
                && (parts.get(0).unit().matches("(?i)h.*")
                        || (parts.size() > 1 && parts.get(0).unit().isEmpty()));
        return sum * (inHours ? 15 : 1) * (values.getOrDefault(key, "").matches("[-−].*") ? -1 : 1);
    }

    private static String trimmed(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && PADDING.indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        while (end > start && PADDING.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(start, end);
    }
}
