package org.cloister.survey.internal.plan;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Plugin;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.internal.TomlEntry;
import org.jspecify.annotations.Nullable;

/** Turns a survey's recipe and its tables of settings into axes, and tries every value on the recipe. */
final class AxisReader {
    private final Imager imager;
    private final InputFiles files;
    private final boolean sampled;

    AxisReader(Imager imager, InputFiles files, boolean sampled) {
        this.imager = imager;
        this.files = files;
        this.sampled = sampled;
    }

    /** The axes in the order in which they apply: the recipe, its terms, and the rest as they were written. */
    List<Axis> read(@Nullable TomlEntry recipe, Map<String, TomlEntry> fixed, Map<String, TomlEntry> varied) {
        Map<String, TomlEntry> settings = new LinkedHashMap<>();
        flatten("", recipe == null ? Map.of() : Map.of(Axis.RECIPE, recipe), settings);
        flatten("", fixed, settings);
        for (TomlEntry entry : settings.values()) {
            if (entry.isTable() || (entry.isList() && !entry.key().equals(Axis.TERMS))) {
                throw entry.error(entry.key() + " takes one value here; put a list or a range under [vary]");
            }
        }
        // A fixed list of terms is one value, not several.
        settings.computeIfPresent(Axis.TERMS, (key, terms) -> new TomlEntry(key, textOf(terms), terms.line()));
        flatten("", varied, settings);

        Axis recipes = recipes(Objects.requireNonNullElse(
                settings.remove(Axis.RECIPE), new TomlEntry(Axis.RECIPE, SurveyFile.DEFAULT_RECIPE, 1)));
        Recipe base = Recipe.parse(recipes.levels().get(0).value());
        Stream<Axis> others = settings.values().stream()
                .sorted(Comparator.comparing(entry -> !entry.key().equals(Axis.TERMS)))
                .map(entry -> Range.isRange(entry) ? range(entry, base) : list(entry, base));
        return Stream.concat(Stream.of(recipes), others).toList();
    }

    /** TOML reads {@code regularizers.tv} as a table within a table. */
    private static void flatten(String prefix, Map<String, TomlEntry> table, Map<String, TomlEntry> settings) {
        for (TomlEntry entry : table.values()) {
            String key = prefix + entry.key();
            if (entry.isTable() && !Range.isRange(entry) && !entry.table().isEmpty()) {
                flatten(key + ".", entry.table(), settings);
            } else if (settings.putIfAbsent(key, new TomlEntry(key, entry.value(), entry.line())) != null) {
                throw entry.error(key + " is given twice");
            }
        }
    }

    private Axis recipes(TomlEntry entry) {
        return distinct(
                entry,
                item -> {
                    String name = textOf(item);
                    return item.read(unused -> new Axis.Level(
                            name, files.noteThoseIn(imager.check(find(name)).toToml())));
                },
                Axis.Level::value);
    }

    /** A built-in name wins over a file of that name; anything that looks like a path is one. */
    private Recipe find(String name) {
        Path file = files.locate(name);
        boolean isFile = !Recipe.builtInNames().contains(name) && (!name.matches("[\\w-]+") || Files.exists(file));
        return isFile ? Recipe.read(file) : Recipe.builtIn(name);
    }

    private Axis list(TomlEntry entry, Recipe base) {
        boolean takesFiles = takesFiles(entry.key());
        return distinct(
                entry,
                item -> {
                    String text = textOf(item);
                    Axis.Level level = takesFiles
                            ? item.read(unused -> new Axis.Level(text, files.noteSetting(text)))
                            : Axis.Level.of(text);
                    item.read(unused -> tried(base, entry.key(), level.value()));
                    return level;
                },
                level -> tried(base, entry.key(), level.value()).toToml());
    }

    private Axis range(TomlEntry entry, Recipe base) {
        List<String> values = new Range(entry).values(sampled, value -> isAllowed(base, entry.key(), value));
        // What lies between two allowed values is allowed too, but for a step that leaves the whole numbers.
        IntStream.of(0, 1, values.size() - 1)
                .filter(i -> i < values.size())
                .forEach(i -> entry.read(unused -> tried(base, entry.key(), values.get(i))));
        return new Axis(entry.key(), values.stream().map(Axis.Level::of).toList());
    }

    /** A value that is there twice would count double in the top set. */
    private static Axis distinct(
            TomlEntry entry, Function<TomlEntry, Axis.Level> reader, Function<Axis.Level, String> meaning) {
        List<Axis.Level> levels = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (TomlEntry item : entry.items()) {
            Axis.Level level = reader.apply(item);
            if (!seen.add(meaning.apply(level))) {
                throw item.error(entry.key() + " lists " + level.label() + " twice");
            }
            levels.add(level);
        }
        if (levels.isEmpty()) {
            throw entry.error(entry.key() + " has an empty list of values");
        }
        return new Axis(entry.key(), List.copyOf(levels));
    }

    private Recipe tried(Recipe base, String key, String value) {
        return imager.check(Axis.apply(base, key, value));
    }

    private boolean isAllowed(Recipe base, String key, String value) {
        try {
            tried(base, key, value);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    private boolean takesFiles(String key) {
        Stream<Option<?>> ofPlugins = imager.plugins().all(Plugin.class).stream()
                .flatMap(plugin -> plugin.options().stream()
                        .filter(option -> key.equals("options." + plugin.name() + "." + option.name())));
        return Stream.concat(
                        Recipe.knownSettings().stream()
                                .filter(option -> option.name().equals(key)),
                        ofPlugins)
                .anyMatch(option -> option.expects().equals(Option.path(key, "").expects()));
    }

    private static String textOf(TomlEntry item) {
        if (item.isList() && item.key().equals(Axis.TERMS)) {
            return item.items().stream().map(AxisReader::textOf).collect(Collectors.joining(","));
        }
        if (item.isList() || item.isTable()) {
            throw item.error(
                    item.key() + " takes a list of plain values, or a range such as { from = 1, to = 9, count = 5 }");
        }
        return item.value() instanceof Double number && Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : item.value().toString();
    }
}
