package org.cloister.survey.internal.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.plugin.Option;
import org.cloister.engine.internal.TomlEntry;
import org.jspecify.annotations.Nullable;

/** Numbers or angles from one end to the other: {@code { from = "100uas", to = "200uas", count = 5 }}. */
final class Range {
    static final int MOST_VALUES = 100_000;

    /** A range with neither count nor step is sampled from this many values. */
    private static final int FINE_COUNT = 1001;

    private static final String FROM = "from";
    private static final String TO = "to";
    private static final String STEP = "step";
    private static final Option<Long> COUNT = Option.integer("count", "").between(2, MOST_VALUES);
    private static final Option<String> SCALE = Option.choice("scale", "", "linear", "log");
    private static final MathContext DIGITS = new MathContext(12);

    private final TomlEntry range;
    private final Map<String, TomlEntry> keys;
    private final Angle.@Nullable Unit unit;
    private final BigDecimal from;
    private final BigDecimal to;

    Range(TomlEntry range) {
        this.range = range;
        keys = range.table();
        TomlEntry.requireKnown(keys, List.of(FROM, TO, COUNT.name(), STEP, SCALE.name()));
        TomlEntry start = end(FROM);
        boolean angles = start.value() instanceof String text && text.strip().matches(".*\\p{L}");
        unit = angles ? start.read(Option.angle(FROM, "")::convert).fittingUnit() : null;
        from = number(start);
        to = number(end(TO));
        if (from.compareTo(to) >= 0) {
            throw range.error("the range of " + range.key() + " must rise: to must be above from");
        }
    }

    /** Tells a range from a table of further keys, such as {@code regularizers}. */
    static boolean isRange(TomlEntry entry) {
        return entry.isTable()
                && Stream.of(FROM, TO)
                        .map(entry.table()::get)
                        .anyMatch(end -> end != null && !end.isTable() && !end.isList());
    }

    /**
     * The values, rising and each once.
     *
     * @param sampled whether the range may leave its spacing open
     * @param isAllowed whether the setting takes a value, which shows if it takes only whole numbers
     */
    List<String> values(boolean sampled, Predicate<String> isAllowed) {
        TomlEntry count = keys.get(COUNT.name());
        TomlEntry step = keys.get(STEP);
        TomlEntry scale = keys.get(SCALE.name());
        boolean log = scale != null && scale.read(SCALE::convert).equals("log");
        if (step != null) {
            if (count != null || log) {
                throw range.error("a range with a step has no count and no log scale");
            }
            return texts(stepped(number(step)));
        }
        if (count == null && !sampled) {
            throw range.error("the range of " + range.key() + " needs a count or a step, unless there is a [sample]");
        }
        if (log && from.signum() <= 0) {
            throw range.error("a range on a log scale must start above zero");
        }
        boolean whole = unit == null
                && !isAllowed.test(
                        from.add(to.subtract(from).min(BigDecimal.ONE).divide(BigDecimal.valueOf(2)))
                                .toPlainString());
        Stream<BigDecimal> spread =
                spread(count == null ? FINE_COUNT : count.read(COUNT::convert).intValue(), log);
        return texts(whole ? spread.map(value -> value.setScale(0, RoundingMode.HALF_UP)) : spread);
    }

    private Stream<BigDecimal> stepped(BigDecimal step) {
        if (step.signum() <= 0) {
            throw range.error("the step must be above zero");
        }
        BigDecimal steps = to.subtract(from).divideToIntegralValue(step);
        if (steps.compareTo(BigDecimal.valueOf(MOST_VALUES)) >= 0) {
            throw range.error(range.key() + " would have more values than the limit of " + MOST_VALUES);
        }
        return Stream.iterate(from, step::add).limit(steps.longValue() + 1);
    }

    private Stream<BigDecimal> spread(int count, boolean log) {
        double low = from.doubleValue();
        double high = to.doubleValue();
        IntToDoubleFunction at = i -> {
            double share = i / (count - 1.0);
            return log ? Math.pow(low, 1 - share) * Math.pow(high, share) : low * (1 - share) + high * share;
        };
        Stream<BigDecimal> inner = IntStream.range(1, count - 1).mapToObj(i -> {
            // Three digits finer than the spacing keeps the values apart and easy to read.
            double spacing = Math.max(Double.MIN_NORMAL, at.applyAsDouble(i) - at.applyAsDouble(i - 1));
            int decimals = (count == FINE_COUNT ? 0 : 2) - (int) Math.floor(Math.log10(spacing) + 1e-9);
            return BigDecimal.valueOf(at.applyAsDouble(i)).setScale(Math.max(0, decimals), RoundingMode.HALF_UP);
        });
        return Stream.concat(Stream.of(from), Stream.concat(inner, Stream.of(to)));
    }

    private List<String> texts(Stream<BigDecimal> values) {
        String symbol = unit == null ? "" : unit.symbol();
        return values.map(value -> value.stripTrailingZeros().toPlainString() + symbol)
                .distinct()
                .toList();
    }

    private TomlEntry end(String key) {
        return Optional.ofNullable(keys.get(key))
                .orElseThrow(() -> range.error("the range of " + range.key() + " needs both from and to"));
    }

    private BigDecimal number(TomlEntry entry) {
        if (unit != null) {
            return BigDecimal.valueOf(
                            entry.read(Option.angle(entry.key(), "")::convert).in(unit))
                    .round(DIGITS);
        }
        return entry.value() instanceof Long whole
                ? BigDecimal.valueOf(whole)
                : BigDecimal.valueOf(entry.read(Option.number(entry.key(), "")::convert));
    }
}
