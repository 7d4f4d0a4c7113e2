package org.cloister.engine.internal.recipe;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** The keys of a step that draws from a posterior. */
public final class SampleKeys {
    /** The diagnostics hold every draw of every named parameter in memory. */
    private static final long LONGEST_CHAIN = 200_000;

    /** What {@code auto} stands for where there is one mode. Any other that it may stand for has its options too. */
    public static final String USUAL_SAMPLER = "nuts";

    public static final Option<String> SAMPLER = Option.text(
                    "sampler", "A sampler plugin, with any options in brackets; auto is nuts, or tempering for rivals")
            .withDefault(Settings.AUTO);
    public static final Option<Long> CHAINS = Option.integer("chains", "How many chains to run and compare")
            .between(1, 1000)
            .withDefault(4L);
    public static final Option<Long> WARM_UP = Option.integer("warm-up", "The draws that each chain discards first")
            .between(0, LONGEST_CHAIN)
            .withDefault(500L);
    public static final Option<Long> DRAWS = Option.integer(
                    "draws", "The draws that each chain keeps; until the chains agree, if it is not given")
            .between(4, LONGEST_CHAIN);
    public static final Option<Long> MOST_DRAWS = Option.integer(
                    "most-draws", "Where each chain gives up on agreeing with the others")
            .between(4, LONGEST_CHAIN)
            .withDefault(4000L);

    /** This and the next are what Vehtari et al. 2021 advise. */
    public static final Option<Double> R_HAT = Option.number("r-hat", "Chains agree once every R-hat is under this")
            .between(1, 2)
            .withDefault(1.01);

    public static final Option<Long> EFFECTIVE_DRAWS = Option.integer(
                    "effective-draws", "How many independent draws the chains must be worth, in the bulk and the tails")
            .atLeast(1)
            .withDefault(400L);
    public static final Option<String> TIME_BUDGET =
            Option.text("time-budget", "The most that the whole run may take, such as 10min");

    public static final List<Option<?>> ALL =
            List.of(SAMPLER, CHAINS, WARM_UP, DRAWS, MOST_DRAWS, R_HAT, EFFECTIVE_DRAWS, TIME_BUDGET);

    /** An image's prior takes tens of moves to change, and to measure a draw takes as long as a move. */
    public static final Option<Long> THIN = Option.integer("thin", "The sampler's moves to each draw")
            .between(1, 1000)
            .withDefault(4L);

    public static final Option<Long> PILOT = Option.integer(
                    "pilot", "The moves before the warm-up, by which each chain chooses its coordinates")
            .between(0, 10_000)
            .withDefault(480L);

    /** Half as many again take about five times as long. */
    public static final Option<Long> PIXELS = Option.integer(
                    "pixels", "The least pixels across the grid that is sampled, unless the image has fewer")
            .between(1, 10_000)
            .withDefault(32L);

    /** The pilot does most of the warming up. Two hundred draws give an error to 5%, which is enough for a pixel. */
    public static final List<Option<?>> OF_IMAGE = List.of(
            SAMPLER,
            CHAINS,
            PIXELS,
            PILOT,
            WARM_UP.withDefault(40L),
            DRAWS,
            THIN,
            MOST_DRAWS.withDefault(6000L),
            R_HAT.withDefault(1.05),
            EFFECTIVE_DRAWS.withDefault(200L),
            TIME_BUDGET);

    /** What an image gets where no recipe states its step, since a wide field could otherwise take days. */
    static final Map<String, Object> IMAGE_BUDGET = Map.of(TIME_BUDGET.name(), "30min");

    /** Those that only say when to stop, and so may change when a run is resumed. */
    public static final List<Option<?>> LIMITS = List.of(DRAWS, MOST_DRAWS, R_HAT, EFFECTIVE_DRAWS, TIME_BUDGET);

    /** What the keys start with where they are set from outside the step. */
    static final String PREFIX = "sample.";

    private static final Pattern TIME = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) *(s|min|h|d)");

    private SampleKeys() {}

    /** A step with one key changed, if it samples. */
    static NamedStep overriding(NamedStep step, String key, Object value) {
        if (!step.samples()) {
            return step;
        }
        List<Option<?>> keys = BuiltInStep.named(step.kind()).orElseThrow().options();
        NamedStep changed = step.withValues(Options.of(keys, step.values())
                .with(key.substring(PREFIX.length()), value)
                .toMap());
        budgetSeconds(changed);
        return changed;
    }

    /** Infinite if the step has no budget. */
    public static double budgetSeconds(NamedStep step) {
        return step.find(TIME_BUDGET).map(SampleKeys::seconds).orElse(Double.POSITIVE_INFINITY);
    }

    private static double seconds(String text) {
        Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!time.matches() || Double.parseDouble(time.group(1)) == 0) {
            throw new InputException(
                    TIME_BUDGET.name() + " must be a time above zero, such as 90s, 10min or 2h, not '" + text + "'");
        }
        Duration unit =
                switch (time.group(2)) {
                    case "s" -> Duration.ofSeconds(1);
                    case "min" -> Duration.ofMinutes(1);
                    case "h" -> Duration.ofHours(1);
                    default -> Duration.ofDays(1);
                };
        return Double.parseDouble(time.group(1)) * (double) unit.toSeconds();
    }
}
