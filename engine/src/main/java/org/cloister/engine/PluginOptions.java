package org.cloister.engine;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;

/** A recipe's values for plugins' options, by plugin and key. They are checked once the plugins are known. */
record PluginOptions(Map<String, Map<String, Object>> byPlugin, Path folder) {
    static final PluginOptions NONE = new PluginOptions(Map.of(), Path.of(""));

    /** A path taken from a recipe's folder; any other value as it is. */
    static Object located(Object value, Path folder) {
        return value instanceof Path path ? folder.resolve(path).toAbsolutePath() : value;
    }

    Options of(Plugin plugin) {
        try {
            Map<String, Object> values =
                    new HashMap<>(Options.of(plugin.options(), byPlugin.getOrDefault(plugin.name(), Map.of()))
                            .toMap());
            values.replaceAll((key, value) -> located(value, folder));
            return Options.of(plugin.options(), values);
        } catch (InputException e) {
            throw e.at("[options." + plugin.name() + "]");
        }
    }

    PluginOptions with(String plugin, Map<String, Object> values) {
        Map<String, Object> merged = new LinkedHashMap<>(byPlugin.getOrDefault(plugin, Map.of()));
        merged.putAll(values);
        Map<String, Map<String, Object>> all = new TreeMap<>(byPlugin);
        all.put(plugin, merged);
        return new PluginOptions(all, folder);
    }
}
