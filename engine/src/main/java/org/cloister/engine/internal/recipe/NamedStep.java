package org.cloister.engine.internal.recipe;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;

/**
 * Any step but a round: a built-in one, or a plugin's.
 *
 * @param values its plain keys. A plugin's are checked once the plugin is known.
 * @param schedules its lists of rounds, by key
 * @param line where it starts in its recipe, for messages
 */
public record NamedStep(
        String kind, Map<String, Object> values, List<PriorVariant> priors, Map<String, Schedule> schedules, int line)
        implements StepPlan {
    /** The line of a step that no recipe's text has. */
    static final int ADDED = 0;

    /** A mistake in the step, with its line if it has one. */
    public InputException placed(InputException mistake) {
        return line == ADDED ? mistake : mistake.at("line " + line);
    }

    @Override
    public Map<String, Object> toMap() {
        Map<String, Object> all = new LinkedHashMap<>(values);
        if (!priors.isEmpty()) {
            all.put(StepKeys.PRIOR, priors.stream().map(PriorVariant::toMap).toList());
        }
        schedules.forEach((key, schedule) -> all.put(key, schedule.toMaps()));
        return all;
    }

    @Override
    public List<Round> rounds() {
        return schedules.values().stream()
                .flatMap(schedule -> schedule.rounds().stream())
                .toList();
    }

    @Override
    public Optional<StepPlan> withRounds(Function<Round, Optional<Round>> change) {
        Map<String, Schedule> changed = new LinkedHashMap<>(schedules);
        changed.replaceAll((key, schedule) -> schedule.with(change));
        return Optional.of(new NamedStep(kind, values, priors, changed, line));
    }

    public <T> Optional<T> find(Option<T> key) {
        return Optional.ofNullable(values.get(key.name())).map(key::convert);
    }

    /** The value of a key that has a default. */
    public <T> T get(Option<T> key) {
        return find(key).orElseThrow(() -> new InputException(key.name() + " must be set to " + key.expects()));
    }

    /** The one plugin that a key names. */
    public Component component(Option<String> key) {
        List<Component> named = ComponentParser.parse(find(key).orElse(""));
        if (named.size() != 1) {
            throw new InputException(key.name() + " must name one plugin");
        }
        return named.get(0);
    }

    public Schedule schedule(String key) {
        return requireNonNull(schedules.get(key));
    }

    public NamedStep withValues(Map<String, Object> newValues) {
        return new NamedStep(kind, newValues, priors, schedules, line);
    }

    NamedStep withPriors(UnaryOperator<PriorVariant> change) {
        return new NamedStep(kind, values, priors.stream().map(change).toList(), schedules, line);
    }
}
