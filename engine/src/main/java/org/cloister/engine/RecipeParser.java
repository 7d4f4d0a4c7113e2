package org.cloister.engine;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Turns TOML into a recipe. Keys may be in any letter case, and every error names its line. */
final class RecipeParser {
    /** The format's version. Keys may be added without changing it. */
    static final long VERSION = 1;

    private static final String VERSION_KEY = "version";
    private static final String OPTIONS_KEY = "options";
    private static final String STEP_KEY = "step";
    private static final String KIND_KEY = "kind";

    private final Path folder;

    /** A value with the line of its key. */
    private record Entry(String key, Object value, int line) {
        <T> T read(Function<Object, T> reader) {
            try {
                return reader.apply(value);
            } catch (InputException e) {
                throw e.at("line " + line);
            }
        }

        InputException error(String message) {
            return new InputException("line " + line + ": " + message);
        }

        Map<String, Entry> table() {
            if (value instanceof TomlTable table) {
                return entriesOf(table);
            }
            throw error(key + " must be a table, such as { name = 1 }");
        }
    }

    private RecipeParser(Path folder) {
        this.folder = folder;
    }

    static Recipe parse(String text, Path folder) {
        // Word processors and web pages leave no-break spaces, and old Macs end lines with CR.
        TomlParseResult document = Toml.parse(text.replaceAll("\r\n?", "\n").replace('\u00a0', ' '));
        if (document.hasErrors()) {
            TomlParseError error = document.errors().get(0);
            throw new InputException("line " + error.position().line() + ": this is not valid TOML: "
                    + error.getMessage() + hint(text, error.position().line()));
        }
        return new RecipeParser(folder).recipe(entriesOf(document));
    }

    private static String hint(String text, int line) {
        boolean bareAngle =
                text.lines().skip(line - 1L).limit(1).anyMatch(each -> each.matches("[^#]*= *[\\d.]+ *\\p{L}{3,}.*"));
        return bareAngle ? "; an angle goes in quotes, like \"150uas\"" : "";
    }

    private Recipe recipe(Map<String, Entry> entries) {
        Entry version = entries.get(VERSION_KEY);
        if (version != null && version.read(Option.integer(VERSION_KEY, "").atLeast(1)::convert) > VERSION) {
            throw version.error("this recipe is of version " + version.value()
                    + ", and this Cloister reads up to version " + VERSION);
        }
        Options settings = options(entries, Settings.ALL, List.of(VERSION_KEY, OPTIONS_KEY, STEP_KEY));
        PluginOptions pluginOptions = new PluginOptions(Map.of(), folder);
        for (Entry plugin : tableAt(entries, OPTIONS_KEY).values()) {
            Map<String, Object> values = new LinkedHashMap<>();
            plugin.table().forEach((key, entry) -> values.put(key, entry.value()));
            pluginOptions = pluginOptions.with(plugin.key(), values);
        }
        Recipe recipe = new Recipe(settings, pluginOptions, steps(entries.get(STEP_KEY)));
        if (recipe.rounds().isEmpty()) {
            throw new InputException("the recipe has no [[step]] with kind = \"round\", so it would make no image");
        }
        return recipe;
    }

    private List<Step> steps(@Nullable Entry entry) {
        if (entry == null) {
            return List.of();
        }
        if (!(entry.value() instanceof TomlArray array)
                || !array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            throw entry.error("write each step under [[step]], with two brackets");
        }
        return IntStream.range(0, array.size())
                .mapToObj(i -> step(new Entry(
                        STEP_KEY, array.get(i), array.inputPositionOf(i).line())))
                .toList();
    }

    private Step step(Entry step) {
        Map<String, Entry> entries = step.table();
        List<String> kinds = List.of(Average.KIND, Round.KIND);
        Entry kind = entries.get(KIND_KEY);
        if (kind == null) {
            throw step.error("the step has no kind; give one of: " + String.join(", ", kinds));
        }
        return switch (kind.value().toString().toLowerCase(Locale.ROOT)) {
            case Average.KIND -> new Average(options(entries, Average.OPTIONS, List.of(KIND_KEY)));
            case Round.KIND -> round(step, entries);
            default ->
                throw InputException.unknownName("kind of step", kind.value().toString(), kinds)
                        .at("line " + kind.line());
        };
    }

    private Round round(Entry step, Map<String, Entry> entries) {
        Options options = options(entries, Round.OPTIONS, List.of(KIND_KEY, Round.TERMS, Round.REGULARIZERS));
        Map<String, Double> terms = weights(tableAt(entries, Round.TERMS));
        if (terms.isEmpty()) {
            throw step.error("the round has no data term; add a line such as terms = { logcamp = 1, cphase = 1 }");
        }
        return new Round(options, terms, weights(tableAt(entries, Round.REGULARIZERS)));
    }

    private Options options(Map<String, Entry> entries, List<Option<?>> declared, List<String> otherKeys) {
        List<String> known = Stream.concat(declared.stream().map(Option::name), otherKeys.stream())
                .toList();
        Map<String, Object> values = new HashMap<>();
        for (Entry entry : entries.values()) {
            int index = known.indexOf(entry.key());
            if (index < 0) {
                throw InputException.unknownName("key", entry.key(), known).at("line " + entry.line());
            }
            if (index < declared.size()) {
                values.put(entry.key(), PluginOptions.located(entry.read(declared.get(index)::convert), folder));
            }
        }
        return Options.of(declared, values);
    }

    private static Map<String, Double> weights(Map<String, Entry> entries) {
        Map<String, Double> weights = new LinkedHashMap<>();
        entries.forEach((name, entry) -> weights.put(name, entry.read(Round.weightOf(name)::convert)));
        return weights;
    }

    private static Map<String, Entry> tableAt(Map<String, Entry> entries, String key) {
        Entry entry = entries.get(key);
        return entry == null ? Map.of() : entry.table();
    }

    private static Map<String, Entry> entriesOf(TomlTable table) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (String key : table.keySet()) {
            Object value = requireNonNull(table.get(List.of(key)));
            Entry entry = new Entry(
                    key.toLowerCase(Locale.ROOT),
                    value,
                    requireNonNull(table.inputPositionOf(List.of(key))).line());
            if (value instanceof String text && text.indexOf('\uFFFD') >= 0) {
                throw entry.error(key + " has a character that is not UTF-8; save the file as UTF-8");
            }
            if (entries.putIfAbsent(entry.key(), entry) != null) {
                throw entry.error(entry.key() + " is given twice");
            }
        }
        return entries;
    }
}
