package org.cloister.engine.internal.sky;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.sky.Parameter;

/**
 * What a model says of one parameter: {@code 6mas}, {@code 6mas fixed}, {@code 3..9mas} or {@code 6mas in 3..9mas}.
 *
 * @param start empty if none is given
 * @param range empty if none is given
 */
record ValueText(String start, String range, boolean isFixed) {
    /** Of the range. On a bound a value has no gradient, so one that is to be fitted starts this far inside. */
    private static final double MARGIN = 0.01;

    private static final String DOTS = "..";
    private static final Pattern IN = Pattern.compile("(?:^|\\s)in\\s");
    private static final Pattern UNIT = Pattern.compile("(?<![\\p{L}%])[\\p{L}%]++$");

    /** Reads text in lower case. */
    static ValueText parse(String text) {
        boolean isFixed = text.endsWith("fixed");
        String rest = text.substring(0, text.length() - (isFixed ? "fixed".length() : 0));
        rest = (rest.endsWith("free") ? rest.substring(0, rest.length() - "free".length()) : rest).strip();
        if (!rest.contains(DOTS)) {
            return new ValueText(rest, "", isFixed);
        }
        Matcher in = IN.matcher(rest);
        return in.find()
                ? new ValueText(rest.substring(0, in.start()).strip(), rest.substring(in.end()), isFixed)
                : new ValueText("", rest, isFixed);
    }

    /**
     * The parameter as this text changes it.
     *
     * @param totalFluxJy what a flux and its bounds become shares of
     */
    Parameter applyTo(Parameter declared, double totalFluxJy) {
        Scale scale = new Scale(declared, totalFluxJy);
        Parameter changed = isFixed ? declared.fixed() : declared;
        if (!range.isEmpty()) {
            if (changed.isFixed()) {
                throw new InputException(declared.name() + " cannot be both fixed and bounded");
            }
            changed = bounded(changed, scale);
        }
        return start.isEmpty() ? changed : started(changed, scale);
    }

    /** The parameter with this text's start as its very value, even on a bound. */
    Parameter stateOf(Parameter declared) {
        if (!range.isEmpty()) {
            applyTo(declared, 1);
        }
        return new ValueText(unitOf(start).isEmpty() ? start + unitOf(range) : start, "", true).applyTo(declared, 1);
    }

    private Parameter started(Parameter changed, Scale scale) {
        double value = scale.read(start, unitOf(range));
        if (value < changed.least() || value > changed.most()) {
            throw scale.outside(changed.least(), changed.most(), start);
        }
        if (changed.quantity() == Parameter.Quantity.FLUX && value <= 0 && !changed.isFixed() && range.isEmpty()) {
            // At exactly zero a flux has no gradient, and would stay there.
            throw new InputException("%s must be a number above zero, not '%s'".formatted(changed.name(), start));
        }
        if (!changed.isFixed() && (value == changed.least() || value == changed.most())) {
            value += (value == changed.least() ? MARGIN : -MARGIN) * (changed.most() - changed.least());
        }
        return changed.startingAt(value);
    }

    private Parameter bounded(Parameter declared, Scale scale) {
        String[] ends = range.split("\\.\\.", -1);
        boolean isPositive =
                declared.quantity() == Parameter.Quantity.FLUX || declared.quantity() == Parameter.Quantity.SIZE;
        double floor = Math.max(declared.least(), isPositive ? 0 : Double.NEGATIVE_INFINITY);
        double low = ends[0].isBlank() ? floor : scale.read(ends[0].strip(), unitOf(range));
        double high = ends[1].isBlank() ? declared.most() : scale.read(ends[1].strip(), "");
        if (ends.length > 2 || !(low < high) || !Double.isFinite(high - low)) {
            throw new InputException("%s takes a range with both ends, from low to high, such as %s, not '%s'"
                    .formatted(declared.name(), scale.example(), range.strip()));
        }
        if (low < floor || high > declared.most()) {
            throw scale.outside(floor, declared.most(), range.strip());
        }
        boolean isInside = declared.start() > low && declared.start() < high;
        return declared.startingAt(isInside ? declared.start() : (low + high) / 2)
                .between(low, high);
    }

    /** The unit at the end of a text, which serves for the numbers before it that have none. */
    private static String unitOf(String text) {
        Matcher unit = UNIT.matcher(text.strip());
        return unit.find() ? unit.group() : "";
    }

    /** Between the units that people write and those that a parameter is held in. */
    private record Scale(Parameter parameter, double totalFluxJy) {
        double read(String given, String impliedUnit) {
            String text = unitOf(given).isEmpty() ? given + impliedUnit : given;
            return switch (parameter.quantity()) {
                case OFFSET, SIZE, DIRECTION ->
                    text.matches("[-+]?0+\\.?0*")
                            ? 0
                            : Option.angle(parameter.name(), "").convert(text).radians();
                case FLUX -> flux(text);
                default -> number(text);
            };
        }

        private double flux(String text) {
            String unit = unitOf(text);
            String number = text.substring(0, text.length() - unit.length());
            return switch (number.isBlank() ? "" : unit) {
                case "" -> number(text) / totalFluxJy;
                case "jy" -> number(number) / totalFluxJy;
                case "mjy" -> 1e-3 * number(number) / totalFluxJy;
                case "ujy", "µjy", "μjy" -> 1e-6 * number(number) / totalFluxJy;
                case "%" -> number(number) / 100;
                default ->
                    throw new InputException("%s is in Jy, mJy, uJy or %%, not '%s'".formatted(parameter.name(), unit));
            };
        }

        private double number(String text) {
            return Option.number(parameter.name(), "").convert(text);
        }

        String example() {
            return switch (parameter.quantity()) {
                case OFFSET, SIZE -> "1..5mas";
                case DIRECTION -> "30..60deg";
                default -> "0.1..0.5";
            };
        }

        InputException outside(double least, double most, String given) {
            String range = Double.isFinite(most)
                    ? "be from " + write(least) + " to " + write(most)
                    : "not be below " + write(least);
            return new InputException("%s must %s, not %s".formatted(parameter.name(), range, given));
        }

        private String write(double value) {
            return switch (parameter.quantity()) {
                case OFFSET, SIZE, DIRECTION ->
                    value == 0 ? "0" : Angle.ofRadians(value).rounded(6).toString();
                default ->
                    BigDecimal.valueOf(parameter.quantity() == Parameter.Quantity.FLUX ? value * totalFluxJy : value)
                            .round(new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString();
            };
        }
    }
}
