package org.cloister.engine.internal.recipe;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/**
 * A plugin as a setting names it, such as {@code point(east=6mas)}.
 *
 * @param label what its parameters' names start with: {@code point}, and {@code point2} for the second
 * @param arguments by key, in order. Each is an option of the plugin, or says something of a parameter.
 * @param places for each key, and under "" for the name, the character at which it was read, counted from one
 */
public record Component(String name, String label, Map<String, String> arguments, Map<String, Integer> places) {
    public Component(String name, String label, Map<String, String> arguments) {
        this(name, label, arguments, Map.of());
    }

    public static Component named(String name) {
        return new Component(name, name, Map.of());
    }

    /** The text that reads back as these components. */
    public static String write(List<Component> components) {
        return components.stream().map(Component::toString).collect(Collectors.joining(" + "));
    }

    /** The arguments that are among some options, checked. A relative path starts from the folder. */
    public Options options(List<Option<?>> declared, Path folder) {
        for (Option<?> option : declared) {
            try {
                Optional.ofNullable(arguments.get(option.name())).ifPresent(option::convert);
            } catch (InputException e) {
                throw placed(option.name(), e);
            }
        }
        Map<String, Object> values = new HashMap<>(arguments);
        values.keySet().retainAll(declared.stream().map(Option::name).toList());
        return PluginOptions.checked(declared, values, folder);
    }

    /** Runs what looks up or binds its plugin. A refusal gets the place of its name. */
    public <T> T placing(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw placed("", e);
        }
    }

    /** A mistake in one of its keys, with its label and the key's place in front. */
    public InputException placed(String key, InputException mistake) {
        Integer place = places.getOrDefault(key, places.get(""));
        return place == null ? mistake.at(label) : mistake.at(label).at("at character " + place);
    }

    /** A copy that spells out every option. */
    public Component resolved(List<Option<?>> declared, Path folder) {
        Map<String, String> all = new LinkedHashMap<>(arguments);
        options(declared, folder).toMap().forEach((key, value) -> all.put(key, value.toString()));
        return new Component(name, label, all, places);
    }

    @Override
    public String toString() {
        return arguments.isEmpty() ? name : name + "(" + write(arguments) + ")";
    }

    static String write(Map<String, String> arguments) {
        return arguments.entrySet().stream()
                .map(argument -> argument.getKey() + "=" + ComponentParser.quoted(argument.getValue()))
                .collect(Collectors.joining(", "));
    }
}
