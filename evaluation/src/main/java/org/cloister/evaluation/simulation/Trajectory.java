package org.cloister.evaluation.simulation;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.engine.internal.recipe.Component;

/**
 * How a shape moves: round the origin, away from it, or both.
 *
 * @param turnsPerDay from north through east
 * @param radiansPerDay outwards
 * @param mjd when the shape is where its model says; by default, at the first time of the data
 */
record Trajectory(double turnsPerDay, double radiansPerDay, OptionalDouble mjd) {
    static final Trajectory STILL = new Trajectory(0, 0, OptionalDouble.empty());

    private static final Set<String> KEYS = Set.of("period", "speed", "mjd");
    private static final Map<String, Double> DAYS =
            Map.of("s", 1 / 86_400.0, "min", 1 / 1440.0, "h", 1 / 24.0, "d", 1.0, "yr", 365.25);
    private static final Pattern TIME = Pattern.compile("([-+]?[\\d.]+(?:e[-+]?\\d+)?)\\s*([a-z]+)");

    /** From a shape's keys {@code period}, {@code speed} and {@code mjd}. */
    static Trajectory of(Component shape) {
        return new Trajectory(
                read(shape, "period", "80min, or -80min for north through west", text -> 1 / days(text))
                        .orElse(0),
                read(shape, "speed", "0.8mas/yr", Trajectory::radiansPerDay).orElse(0),
                read(shape, "mjd", "57850.5", Double::parseDouble));
    }

    /** The shape without those keys. */
    static Component atRest(Component shape) {
        Map<String, String> arguments = new LinkedHashMap<>(shape.arguments());
        arguments.keySet().removeAll(KEYS);
        return new Component(shape.name(), shape.label(), arguments, shape.places());
    }

    boolean moves() {
        return turnsPerDay != 0 || radiansPerDay != 0;
    }

    /** How far east and north of its stated place a shape is, in radians. An inflow stops at the origin. */
    double[] shift(double east, double north, double time, double firstMjd) {
        double days = time - mjd.orElse(firstMjd);
        double radius = Math.max(0, Math.hypot(east, north) + radiansPerDay * days);
        double angle = Math.atan2(east, north) + 2 * Math.PI * turnsPerDay * days;
        return new double[] {radius * Math.sin(angle) - east, radius * Math.cos(angle) - north};
    }

    private static OptionalDouble read(Component shape, String key, String example, ToDoubleFunction<String> parser) {
        String text = shape.arguments().get(key);
        if (text == null) {
            return OptionalDouble.empty();
        }
        InputException mistake = new InputException(key + " must be written like " + example + ", not '" + text + "'");
        try {
            double value = parser.applyAsDouble(text.strip().toLowerCase(Locale.ROOT));
            if (Double.isFinite(value)) {
                return OptionalDouble.of(value);
            }
        } catch (NumberFormatException | InputException e) {
            mistake.addSuppressed(e);
        }
        throw shape.placed(key, mistake);
    }

    private static double days(String text) {
        Matcher parts = TIME.matcher(text);
        return parts.matches()
                ? Double.parseDouble(parts.group(1)) * DAYS.getOrDefault(parts.group(2), Double.NaN)
                : Double.NaN;
    }

    private static double radiansPerDay(String text) {
        int slash = text.indexOf('/');
        return slash < 0
                ? Double.NaN
                : Angle.parse(text.substring(0, slash)).radians()
                        / DAYS.getOrDefault(text.substring(slash + 1).strip(), Double.NaN);
    }
}
