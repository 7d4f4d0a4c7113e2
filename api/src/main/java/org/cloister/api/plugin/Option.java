package org.cloister.api.plugin;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A typed, documented setting. Help, validation and the printed recipe all follow from its declaration:
 *
 * <pre>{@code
 * static final Option<Double> TOLERANCE =
 *         Option.number("tolerance", "Relative error").between(1e-12, 0.1).withDefault(1e-6);
 * }</pre>
 *
 * @param <T> the type of the value
 */
public final class Option<T> {
    private final String name;
    private final String description;
    private final String expects;
    private final Function<Object, T> converter;
    private final @Nullable T defaultValue;

    private Option(
            String name, String description, String expects, Function<Object, T> converter, @Nullable T defaultValue) {
        this.name = name;
        this.description = description;
        this.expects = expects;
        this.converter = converter;
        this.defaultValue = defaultValue;
    }

    /** A finite number. */
    public static Option<Double> number(String name, String description) {
        return new Option<>(
                        name, description, "a number", value -> decimal(value).doubleValue(), null)
                .where("", Double::isFinite);
    }

    /** A whole number. */
    public static Option<Long> integer(String name, String description) {
        return new Option<>(
                name, description, "a whole number", value -> decimal(value).longValueExact(), null);
    }

    /** True or false. */
    public static Option<Boolean> flag(String name, String description) {
        Function<Object, Boolean> converter = value -> switch (value.toString().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException();
        };
        return new Option<>(name, description, "true or false", converter, null);
    }

    /** Any text. */
    public static Option<String> text(String name, String description) {
        return new Option<>(name, description, "text", String.class::cast, null);
    }

    /** One of some lower-case words, given in any case. The first is the default. */
    public static Option<String> choice(String name, String description, String... words) {
        List<String> allowed = List.of(words);
        Function<Object, String> converter = value -> value.toString().toLowerCase(Locale.ROOT);
        return new Option<>(name, description, String.join(" or ", allowed), converter, words[0])
                .where("", allowed::contains);
    }

    /** An angle with its unit. */
    public static Option<Angle> angle(String name, String description) {
        return new Option<>(name, description, "an angle", value -> Angle.parse(value.toString()), null);
    }

    /** A file. In a recipe, a relative path starts from the recipe's folder. */
    public static Option<Path> path(String name, String description) {
        return new Option<>(
                name,
                description,
                "a path",
                value -> value instanceof Path path ? path : Path.of((String) value),
                null);
    }

    public Option<T> withDefault(T value) {
        return new Option<>(name, description, expects, converter, convert(value));
    }

    /** A copy that has a value only where one is given. */
    public Option<T> withoutDefault() {
        return new Option<>(name, description, expects, converter, null);
    }

    /** Allows only numbers from the least to the most, both included. */
    public Option<T> between(double least, double most) {
        return where(
                " from " + plain(least) + " to " + plain(most), value -> size(value) >= least && size(value) <= most);
    }

    /** Allows only numbers from the least upwards. */
    public Option<T> atLeast(double least) {
        return where(" of " + plain(least) + " or more", value -> size(value) >= least);
    }

    /** Allows only numbers or angles above zero. */
    public Option<T> positive() {
        return where(" above zero", value -> size(value) > 0);
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** What a value must be, in words, such as "a number above zero". */
    public String expects() {
        return expects;
    }

    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /**
     * Checks a value, which may have its own type or be text.
     *
     * @throws InputException if it is not what this option {@link #expects}
     */
    public T convert(Object value) {
        try {
            return converter.apply(value);
        } catch (IllegalArgumentException | ArithmeticException | ClassCastException e) {
            throw new InputException(name + " must be " + expects + ", not '" + value + "'", e);
        } catch (InputException e) {
            throw e.at(name);
        }
    }

    private Option<T> where(String condition, Predicate<T> test) {
        Function<Object, T> checked = value -> {
            T converted = converter.apply(value);
            if (!test.test(converted)) {
                throw new IllegalArgumentException();
            }
            return converted;
        };
        return new Option<>(name, description, expects + condition, checked, defaultValue);
    }

    private static BigDecimal decimal(Object value) {
        return new BigDecimal(value.toString().strip());
    }

    private static double size(Object value) {
        return value instanceof Angle angle ? angle.radians() : ((Number) value).doubleValue();
    }

    private static String plain(double number) {
        return number == Math.rint(number)
                ? Long.toString((long) number)
                : BigDecimal.valueOf(number).stripTrailingZeros().toString();
    }
}
