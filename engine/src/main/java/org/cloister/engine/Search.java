package org.cloister.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/**
 * The step that tries several priors and starts on a coarse grid, keeps those that best predict data that they were not
 * shown, refines them on all the data, and averages them.
 */
record Search(Options options, List<Variant> priors, Schedule explore, Schedule refine) implements Step {
    static final String KIND = "search";
    static final String PRIOR = "prior";
    static final String EXPLORE = "explore";
    static final String REFINE = "refine";

    static final Option<Long> STARTS = Option.integer(
                    "starts", "How many coarse images to try, taking the priors in turn; fewer for large data")
            .between(1, 10_000)
            .withDefault(16L);
    static final Option<Long> SURVIVORS = Option.integer("survivors", "The most that are refined; fewer for large data")
            .between(1, 1000)
            .withDefault(8L);
    static final Option<Double> MEMORY = Option.number(
                    "memory", "The power of a survivor's coarse image in the prior that it is refined with")
            .between(0, 2)
            .withDefault(0.7);
    static final List<Option<?>> OPTIONS = List.of(STARTS, SURVIVORS, MEMORY);

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Map<String, Object> toMap() {
        Map<String, Object> values = new LinkedHashMap<>(options.toMap());
        values.put(PRIOR, priors.stream().map(Variant::toMap).toList());
        values.put(EXPLORE, explore.toMaps());
        values.put(REFINE, refine.toMaps());
        return values;
    }

    @Override
    public int effort() {
        return (int) Math.min(
                Integer.MAX_VALUE, options.get(STARTS) * explore.effort() + options.get(SURVIVORS) * refine.effort());
    }

    @Override
    public List<Round> rounds() {
        return Stream.concat(explore.rounds().stream(), refine.rounds().stream())
                .toList();
    }

    @Override
    public Optional<Step> withRounds(Function<Round, Optional<Round>> change) {
        return Optional.of(new Search(options, priors, explore.with(change), refine.with(change)));
    }

    @Override
    public void run(Run run) {
        new SearchRun(this, run).complete();
    }
}
