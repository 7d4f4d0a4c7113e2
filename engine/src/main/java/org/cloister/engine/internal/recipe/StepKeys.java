package org.cloister.engine.internal.recipe;

import org.cloister.api.plugin.Option;

/** The keys of the built-in steps, apart from a round's. */
public final class StepKeys {
    public static final String SCOUT = "scout";
    public static final String POLISH = "polish";
    public static final String REFIT = "refit";
    public static final String PRIOR = "prior";
    public static final String EXPLORE = "explore";
    public static final String REFINE = "refine";

    public static final Option<Double> AVERAGE_SECONDS = Option.number(
                    "seconds", "The longest average; whole scans if it is not given")
            .atLeast(0);
    public static final Option<Boolean> CHANNELS =
            Option.flag("channels", "Also average the channels of each IF").withDefault(true);

    public static final Option<Boolean> PHASE_ONLY =
            Option.flag("phase-only", "Leave the amplitudes as they are").withDefault(false);
    public static final Option<Double> SOLUTION_SECONDS = Option.number(
                    "seconds", "The solution interval; zero for each integration")
            .atLeast(0)
            .withDefault(0.0);

    public static final Option<Long> STARTS = Option.integer(
                    "starts", "How many coarse images to try, taking the priors in turn; fewer for large data")
            .between(1, 10_000)
            .withDefault(16L);
    public static final Option<Long> SURVIVORS = Option.integer(
                    "survivors", "The most that are refined; fewer for large data")
            .between(1, 1000)
            .withDefault(8L);
    public static final Option<Double> MEMORY = Option.number(
                    "memory", "The power of a survivor's coarse image in the prior that it is refined with")
            .between(0, 2)
            .withDefault(0.7);
    public static final Option<Boolean> DROP_OUTLIERS = Option.flag(
                    "drop-outliers", "Leave out visibilities that lie far from the best coarse image")
            .withDefault(true);

    private StepKeys() {}
}
