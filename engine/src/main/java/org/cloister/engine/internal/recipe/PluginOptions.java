package org.cloister.engine.internal.recipe;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;

/** A recipe's values for plugins' options, by plugin and key. They are checked once the plugins are known. */
public record PluginOptions(Map<String, Map<String, Object>> byPlugin, Path folder) {
    public static final PluginOptions NONE = new PluginOptions(Map.of(), Path.of(""));

    /** Values checked against their declarations, with each path taken from a recipe's folder. */
    public static Options checked(List<Option<?>> declared, Map<String, Object> given, Path folder) {
        Map<String, Object> values = new HashMap<>(Options.of(declared, given).toMap());
        values.replaceAll((key, value) ->
                value instanceof Path path ? folder.resolve(path).toAbsolutePath() : value);
        return Options.of(declared, values);
    }

    public Options of(Plugin plugin) {
        try {
            return checked(plugin.options(), givenTo(plugin.name()), folder);
        } catch (InputException e) {
            throw e.at("[options." + plugin.name() + "]");
        }
    }

    public Map<String, Object> givenTo(String plugin) {
        return byPlugin.getOrDefault(plugin, Map.of());
    }

    public PluginOptions with(String plugin, Map<String, Object> values) {
        return changing(plugin, given -> given.putAll(values));
    }

    PluginOptions without(String plugin, String key) {
        return givenTo(plugin).containsKey(key) ? changing(plugin, given -> given.remove(key)) : this;
    }

    private PluginOptions changing(String plugin, Consumer<Map<String, Object>> change) {
        Map<String, Object> values = new LinkedHashMap<>(givenTo(plugin));
        change.accept(values);
        Map<String, Map<String, Object>> all = new TreeMap<>(byPlugin);
        all.put(plugin, values);
        return new PluginOptions(all, folder);
    }
}
