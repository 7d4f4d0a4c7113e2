package org.cloister.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.engine.internal.TomlEntry;

/** Turns TOML into a recipe. Keys may be in any letter case, and every error names its line. */
final class RecipeParser {
    /** The format's version. Keys may be added without changing it. */
    static final long VERSION = 1;

    static final String OPTIONS_KEY = "options";
    static final String STEP_KEY = "step";
    static final String KIND_KEY = "kind";

    private final Path folder;

    private RecipeParser(Path folder) {
        this.folder = folder;
    }

    static Recipe parse(String text, Path folder) {
        return new RecipeParser(folder).recipe(TomlEntry.parse(text));
    }

    private Recipe recipe(Map<String, TomlEntry> entries) {
        TomlEntry.requireVersion(entries, "recipe", VERSION);
        Options settings = options(entries, Settings.ALL, TomlEntry.VERSION_KEY, OPTIONS_KEY, STEP_KEY);
        List<Step> steps = new ArrayList<>();
        for (TomlEntry entry : tablesAt(entries, STEP_KEY, STEP_KEY)) {
            Step step = step(entry);
            if (step instanceof Measure && !steps.isEmpty()) {
                throw entry.error("a measure step must be the first");
            }
            steps.add(step);
        }
        if (steps.stream().noneMatch(step -> step instanceof Round || step instanceof Search)) {
            throw new InputException(
                    "the recipe has no [[step]] with kind = \"round\" or \"search\", so it would make no image");
        }
        return new Recipe(settings, pluginOptions(entries), steps);
    }

    private Step step(TomlEntry step) {
        Map<String, TomlEntry> entries = step.table();
        List<String> kinds = List.of(Average.KIND, Round.KIND, Calibrate.KIND, Measure.KIND, Search.KIND);
        TomlEntry kind = entries.get(KIND_KEY);
        if (kind == null) {
            throw step.error("the step has no kind; give one of: " + String.join(", ", kinds));
        }
        return switch (kind.value().toString().toLowerCase(Locale.ROOT)) {
            case Average.KIND -> new Average(options(entries, Average.OPTIONS, KIND_KEY));
            case Round.KIND -> round(step);
            case Calibrate.KIND -> new Calibrate(options(entries, Calibrate.OPTIONS, KIND_KEY));
            case Measure.KIND -> {
                TomlEntry.requireKnown(entries, List.of(KIND_KEY, Measure.SCOUT, Measure.POLISH));
                yield new Measure(schedule(step, Measure.SCOUT), schedule(step, Measure.POLISH));
            }
            case Search.KIND ->
                new Search(
                        options(entries, Search.OPTIONS, KIND_KEY, Search.PRIOR, Search.EXPLORE, Search.REFINE),
                        parts(step, Search.PRIOR).stream().map(this::variant).toList(),
                        schedule(step, Search.EXPLORE),
                        schedule(step, Search.REFINE));
            default ->
                throw InputException.unknownName("kind of step", kind.value().toString(), kinds)
                        .at("line " + kind.line());
        };
    }

    private Schedule schedule(TomlEntry step, String key) {
        return new Schedule(parts(step, key).stream().map(this::round).toList());
    }

    private Round round(TomlEntry round) {
        Map<String, TomlEntry> entries = round.table();
        Options options = options(entries, Round.OPTIONS, KIND_KEY, Round.TERMS, Round.REGULARIZERS);
        Map<String, Double> terms = weights(entries, Round.TERMS);
        if (terms.isEmpty()) {
            throw round.error("the round has no data term; add a line such as terms = { logcamp = 1, cphase = 1 }");
        }
        return new Round(options, terms, weights(entries, Round.REGULARIZERS));
    }

    private Variant variant(TomlEntry prior) {
        Map<String, TomlEntry> entries = prior.table();
        return new Variant(
                options(entries, Variant.OPTIONS, OPTIONS_KEY, Round.REGULARIZERS),
                pluginOptions(entries),
                weights(entries, Round.REGULARIZERS));
    }

    private PluginOptions pluginOptions(Map<String, TomlEntry> entries) {
        PluginOptions options = new PluginOptions(Map.of(), folder);
        for (TomlEntry plugin : tableAt(entries, OPTIONS_KEY).values()) {
            Map<String, Object> values = new LinkedHashMap<>();
            plugin.table().forEach((key, entry) -> values.put(key, entry.value()));
            options = options.with(plugin.key(), values);
        }
        return options;
    }

    private Options options(Map<String, TomlEntry> entries, List<Option<?>> declared, String... otherKeys) {
        TomlEntry.requireKnown(
                entries,
                Stream.concat(declared.stream().map(Option::name), Stream.of(otherKeys))
                        .toList());
        Map<String, Object> values = new HashMap<>();
        for (Option<?> option : declared) {
            TomlEntry entry = entries.get(option.name());
            if (entry != null) {
                values.put(option.name(), PluginOptions.located(entry.read(option::convert), folder));
            }
        }
        return Options.of(declared, values);
    }

    private static Map<String, Double> weights(Map<String, TomlEntry> entries, String key) {
        Map<String, Double> weights = new LinkedHashMap<>();
        tableAt(entries, key).forEach((name, entry) -> weights.put(name, entry.read(Round.weightOf(name)::convert)));
        return weights;
    }

    private static List<TomlEntry> parts(TomlEntry step, String key) {
        List<TomlEntry> parts = tablesAt(step.table(), key, STEP_KEY + "." + key);
        if (parts.isEmpty()) {
            throw step.error("the step needs at least one [[" + STEP_KEY + "." + key + "]]");
        }
        return parts;
    }

    private static List<TomlEntry> tablesAt(Map<String, TomlEntry> entries, String key, String heading) {
        TomlEntry entry = entries.get(key);
        if (entry != null && !(entry.isList() && entry.items().stream().allMatch(TomlEntry::isTable))) {
            throw entry.error("write each " + key + " under [[" + heading + "]], with two brackets");
        }
        return entry == null ? List.of() : entry.items();
    }

    private static Map<String, TomlEntry> tableAt(Map<String, TomlEntry> entries, String key) {
        TomlEntry entry = entries.get(key);
        return entry == null ? Map.of() : entry.table();
    }
}
