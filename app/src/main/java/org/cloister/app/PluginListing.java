package org.cloister.app;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Plugin;
import org.cloister.engine.PluginKind;
import org.cloister.engine.Plugins;
import org.cloister.report.internal.Json;

/** What {@code plugins} says of each plugin, as text and as JSON. */
final class PluginListing {
    private static final int JSON_VERSION = 1;

    private PluginListing() {}

    /** The kind as it is typed, such as {@code data-term}. */
    static String keyOf(PluginKind kind) {
        return kind.label().replace(' ', '-');
    }

    static void print(Plugins plugins, PrintWriter out) {
        int width = plugins.all(Plugin.class).stream()
                .mapToInt(plugin -> plugin.name().length())
                .max()
                .orElse(1);
        String row = "  %-" + width + "s  %s%n";
        for (PluginKind kind : PluginKind.values()) {
            out.println(keyOf(kind));
            for (Plugin plugin : plugins.all(kind.type())) {
                out.printf(row, plugin.name(), plugin.description() + " [" + plugins.originOf(plugin) + "]");
                plugin.whyUnavailable().ifPresent(reason -> out.printf(row, "", "  unavailable: " + reason));
                plugin.options().forEach(option -> out.printf(row, "", "  " + describe(option)));
            }
            out.println();
        }
        out.println("Set an option with --set options.NAME.KEY=VALUE, or in a recipe under [options.NAME]");
        out.println("Shapes, sky effects and corruptions take theirs as NAME(KEY=VALUE), and steps in their [[step]]");
    }

    static Map<String, Object> toJson(Plugins plugins) {
        List<Object> entries = new ArrayList<>();
        for (PluginKind kind : PluginKind.values()) {
            for (Plugin plugin : plugins.all(kind.type())) {
                Optional<String> reason = plugin.whyUnavailable();
                Map<String, Object> entry = Json.object("kind", keyOf(kind), "name", plugin.name());
                entry.put("description", plugin.description());
                entry.put("origin", plugins.originOf(plugin));
                entry.put("available", reason.isEmpty());
                reason.ifPresent(text -> entry.put("why_unavailable", text));
                entry.put(
                        "options",
                        plugin.options().stream().map(PluginListing::toJson).toList());
                entries.add(entry);
            }
        }
        return Json.object("version", JSON_VERSION, "plugins", entries, "faults", plugins.faults());
    }

    private static Map<String, Object> toJson(Option<?> option) {
        Map<String, Object> entry =
                Json.object("name", option.name(), "description", option.description(), "expects", option.expects());
        option.defaultValue().ifPresent(value -> entry.put("default", value));
        return entry;
    }

    private static String describe(Option<?> option) {
        return "%s: %s (%s%s)"
                .formatted(
                        option.name(),
                        option.description(),
                        option.expects(),
                        option.defaultValue().map(value -> "; default " + value).orElse(""));
    }
}
