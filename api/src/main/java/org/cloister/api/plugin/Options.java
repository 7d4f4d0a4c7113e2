package org.cloister.api.plugin;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.InputException;

/** Checked values for a list of {@link Option}s. */
public final class Options {
    private final List<Option<?>> declared;
    private final Map<String, Object> given;

    private Options(List<Option<?>> declared, Map<String, Object> given) {
        this.declared = declared;
        this.given = given;
    }

    /**
     * Checks values by name against their declarations.
     *
     * @throws InputException if a name is unknown or a value is not allowed
     */
    public static Options of(List<Option<?>> declared, Map<String, ?> values) {
        Options options = new Options(List.copyOf(declared), Map.of());
        for (Map.Entry<String, ?> entry : values.entrySet()) {
            options = options.with(entry.getKey(), entry.getValue());
        }
        return options;
    }

    /** A plugin's options, all at their defaults. */
    public static Options defaultsOf(Plugin plugin) {
        return of(plugin.options(), Map.of());
    }

    /**
     * A copy with one value set.
     *
     * @throws InputException if the name is unknown or the value is not allowed
     */
    public Options with(String name, Object value) {
        Option<?> option = declared.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknownName(
                        "key", name, declared.stream().map(Option::name).toList()));
        Map<String, Object> values = new HashMap<>(given);
        values.put(name, option.convert(value));
        return new Options(declared, values);
    }

    /** The value that was given, or else the default. */
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(given.get(option.name()))
                .map(option::convert)
                .or(option::defaultValue);
    }

    /**
     * The value that was given, or else the default.
     *
     * @throws InputException if there is neither
     */
    public <T> T get(Option<T> option) {
        return find(option)
                .orElseThrow(() -> new InputException(option.name() + " must be set to " + option.expects()));
    }

    /** Every option that has a value or a default, in the order of declaration. */
    public Map<String, Object> toMap() {
        Map<String, Object> values = new LinkedHashMap<>();
        declared.forEach(option -> find(option).ifPresent(value -> values.put(option.name(), value)));
        return Collections.unmodifiableMap(values);
    }
}
