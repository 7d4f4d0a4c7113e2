package org.cloister.engine.internal.recipe;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** Writes a recipe as TOML. */
public final class RecipeWriter {
    private RecipeWriter() {}

    public static String write(Plan plan) {
        StringBuilder text = new StringBuilder("version = " + RecipeParser.VERSION + "\n"
                + lines(plan.settings().toMap()));
        plan.pluginOptions().byPlugin().forEach((plugin, values) -> {
            if (!values.isEmpty()) {
                text.append("\n[options.").append(key(plugin)).append("]\n").append(lines(values));
            }
        });
        for (StepPlan step : plan.steps()) {
            text.append("\n[[step]]\nkind = ")
                    .append(value(step.kind()))
                    .append('\n')
                    .append(lines(step.toMap()));
            step.toMap().forEach((key, value) -> {
                if (value instanceof List<?> parts) {
                    parts.forEach(part ->
                            text.append("\n[[step.").append(key).append("]]\n").append(lines((Map<?, ?>) part)));
                }
            });
        }
        return text.toString();
    }

    private static String lines(Map<?, ?> values) {
        return values.entrySet().stream()
                .filter(entry -> !(entry.getValue() instanceof List))
                .map(entry -> pair(entry) + "\n")
                .collect(Collectors.joining());
    }

    private static String pair(Map.Entry<?, ?> entry) {
        return key(entry.getKey().toString()) + " = " + value(entry.getValue());
    }

    private static String key(String name) {
        return name.matches("[\\w-]+") ? name : value(name);
    }

    private static String value(Object value) {
        if (value instanceof Map<?, ?> table) {
            return table.isEmpty()
                    ? "{}"
                    : table.entrySet().stream().map(RecipeWriter::pair).collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof Number || value instanceof Boolean) {
            return value.toString().replace(".0E", "e").replace('E', 'e').replaceFirst("\\.0$", "");
        }
        // A stored recipe is read from another folder than the one it was made in.
        return "\""
                + Toml.tomlEscape(
                        (value instanceof Path path ? path.toAbsolutePath().normalize() : value).toString()) + "\"";
    }
}
