package org.cloister.engine.internal.recipe;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** One of the priors that a search tries: a shape, and what it changes in the recipe. */
public record PriorVariant(Options options, PluginOptions pluginOptions, Map<String, Double> regularizers) {
    public static final Option<Double> WIDTH = Option.number("width", "The prior's width, as a multiple of prior-fwhm")
            .between(0.01, 100)
            .withDefault(1.0);
    public static final Option<Double> TAIL = Option.number(
                    "tail", "How heavy its wings are: 0 for a Gaussian, 1 for a Lorentzian")
            .between(0, 1)
            .withDefault(0.0);
    static final Option<String> IMAGE_MODEL =
            Option.text(Settings.IMAGE_MODEL.name(), "An image model in place of the recipe's");
    static final List<Option<?>> OPTIONS = List.of(WIDTH, TAIL, IMAGE_MODEL);

    public Plan applyTo(Plan plan) {
        PluginOptions merged = plan.pluginOptions();
        for (Map.Entry<String, Map<String, Object>> plugin :
                pluginOptions.byPlugin().entrySet()) {
            merged = merged.with(plugin.getKey(), plugin.getValue());
        }
        return options.find(IMAGE_MODEL)
                .map(name -> plan.with(Settings.IMAGE_MODEL, name))
                .orElse(plan)
                .withPluginOptions(merged);
    }

    public Schedule applyTo(Schedule schedule) {
        return schedule.with(round -> Optional.of(round.withRegularizers(regularizers)));
    }

    PriorVariant withoutOption(String plugin, String key) {
        return new PriorVariant(options, pluginOptions.without(plugin, key), regularizers);
    }

    PriorVariant withoutImageModel() {
        Map<String, Object> values = new HashMap<>(options.toMap());
        values.remove(IMAGE_MODEL.name());
        return new PriorVariant(Options.of(OPTIONS, values), pluginOptions, regularizers);
    }

    Map<String, Object> toMap() {
        Map<String, Object> values = new LinkedHashMap<>(options.toMap());
        values.put(RecipeParser.OPTIONS_KEY, pluginOptions.byPlugin());
        values.put(Round.REGULARIZERS, regularizers);
        return values;
    }
}
