package org.cloister.formats.text;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;

/**
 * Writes shapes as a model file for Difmap's {@code rmodel}. They are given by their parameters, such as {@code
 * gaussian2.fwhm}, in Jy, mas and degrees.
 */
public final class DifmapWriter {
    private static final Pattern LABEL = Pattern.compile("(point|gaussian|disk|ring)\\d*");

    private final String label;
    private final Map<String, Double> values;
    private final Set<String> variable;

    private DifmapWriter(String label, Map<String, Double> values, Set<String> variable) {
        this.label = label;
        this.values = values;
        this.variable = variable;
    }

    /** Why Difmap cannot hold these shapes, if it cannot. */
    public static Optional<String> whyUnwritable(Map<String, Double> values) {
        return parts(values, Set.of()).values().stream()
                .filter(part -> part.type() < 0)
                .map(part -> "Difmap has no component like '" + part.label + "'")
                .findFirst();
    }

    /**
     * The file's text.
     *
     * @param variable the parameters that get the mark {@code v}
     * @throws InputException if {@link #whyUnwritable} gives a reason
     */
    public static String text(Map<String, Double> values, Set<String> variable) {
        whyUnwritable(values).ifPresent(reason -> {
            throw new InputException(reason);
        });
        StringBuilder text = new StringBuilder(
                "! Flux (Jy)    Radius (mas)    Theta (deg)     Major (mas)     Axial ratio     Phi (deg)     T\n");
        parts(values, variable).values().forEach(part -> text.append(part.row()).append('\n'));
        return text.toString();
    }

    private static Map<String, DifmapWriter> parts(Map<String, Double> values, Set<String> variable) {
        Map<String, DifmapWriter> parts = new LinkedHashMap<>();
        for (String name : values.keySet()) {
            parts.computeIfAbsent(name.split("\\.", 2)[0], label -> new DifmapWriter(label, values, variable));
        }
        return parts;
    }

    /** Difmap's number for this shape; negative if it has none. */
    private int type() {
        Matcher name = LABEL.matcher(label);
        double darkening = get("alpha", 0) + get("u", 0);
        return switch (name.matches() ? name.group(1) : "") {
            case "point" -> 0;
            case "gaussian" -> 1;
            case "disk" -> darkening == 0 ? 2 : darkening == 1 ? 3 : -1;
            case "ring" -> get("width", 0) == 0 ? 4 : -1;
            default -> -1;
        };
    }

    private String row() {
        double east = get("east", 0);
        double north = get("north", 0);
        double major = get("fwhm", get("diameter", 0));
        double minor = get("minor", major * get("ratio", 1));
        double longer = Math.max(major, minor);
        return cell(get("flux", 0), "flux")
                + cell(Math.hypot(east, north), "east", "north")
                + cell(Math.toDegrees(Math.atan2(east, north)), "east", "north")
                + cell(longer, "fwhm", "diameter")
                + cell(longer > 0 ? Math.min(major, minor) / longer : 1, "ratio", "minor")
                + cell(Math.IEEEremainder(get("pa", 0) + (minor > major ? 90 : 0), 180), "pa")
                + type();
    }

    private String cell(double number, String... keys) {
        boolean isVariable = Arrays.stream(keys).anyMatch(key -> variable.contains(label + "." + key));
        return String.format(Locale.ROOT, "%14.8g%s ", number + 0.0, isVariable ? "v" : " ");
    }

    private double get(String key, double fallback) {
        return values.getOrDefault(label + "." + key, fallback);
    }
}
