package org.cloister.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.TextDecoding;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.ReadContext;

/** How to make an image: settings, plugins' options and a list of steps. It is immutable data, stored as TOML. */
public final class Recipe {
    private static final List<String> BUILT_IN = List.of("auto", "anneal", "paper", "paper-real");
    private static final int MOST_CHARACTERS = 1 << 20;

    private final Options settings;
    private final PluginOptions pluginOptions;
    private final List<Step> steps;

    Recipe(Options settings, PluginOptions pluginOptions, List<Step> steps) {
        this.settings = settings;
        this.pluginOptions = pluginOptions;
        this.steps = List.copyOf(steps);
    }

    public static List<String> builtInNames() {
        return BUILT_IN;
    }

    /**
     * A built-in recipe's own text, with its comments.
     *
     * @throws InputException if there is none of that name
     */
    public static String builtInText(String name) {
        if (!BUILT_IN.contains(name)) {
            throw InputException.unknownName("recipe", name, BUILT_IN);
        }
        try (InputStream text = requireNonNull(Recipe.class.getResourceAsStream("recipes/" + name + ".toml"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Recipe builtIn(String name) {
        return parse(builtInText(name));
    }

    /**
     * Reads TOML text. Relative paths in it start from the working folder.
     *
     * @throws InputException naming the line, if the text is not a recipe
     */
    public static Recipe parse(String toml) {
        return RecipeParser.parse(toml, Path.of(""));
    }

    /** Reads a TOML file. Relative paths in it start from its folder. */
    public static Recipe read(Path file) {
        return Reading.from(
                file,
                () -> RecipeParser.parse(
                        TextDecoding.readAll(ReadContext.of(file).openText(), MOST_CHARACTERS),
                        file.resolveSibling("")));
    }

    /** The settings that the top of a recipe can have. */
    public static List<Option<?>> knownSettings() {
        return Settings.ALL;
    }

    /** Every setting that has a value or a default. */
    public Map<String, Object> settings() {
        return settings.toMap();
    }

    /**
     * A copy with one value changed, which may be given as text. The key is a setting such as {@code fov}, a plugin's
     * option such as {@code options.nufft.tolerance}, or something of every round: {@code regularizers.tv}, {@code
     * terms.amp} or {@code rounds.iterations}.
     *
     * @throws InputException if the key is unknown or the value is not allowed
     */
    public Recipe with(String key, Object value) {
        String[] parts = key.split("\\.", -1);
        if (parts.length == 3 && parts[0].equals("options")) {
            return withPluginOptions(pluginOptions.with(parts[1], Map.of(parts[2], value)));
        }
        if (parts.length == 2) {
            return withRounds(round -> Optional.of(round.with(parts[0], parts[1], value)));
        }
        return new Recipe(settings.with(key, value), pluginOptions, steps);
    }

    /** A copy in which every round fits these data terms, weighted by their counts. */
    public Recipe withTerms(List<String> names) {
        if (names.isEmpty()) {
            throw new InputException("a recipe needs at least one data term");
        }
        Recipe chosen = find(Settings.OPTICAL_TERMS).isPresent() ? with(Settings.OPTICAL_TERMS, "") : this;
        return chosen.withRounds(round -> Optional.of(round.withTerms(names)));
    }

    /**
     * The longest average in seconds, if the recipe averages before it fits. A reader can then average a large file
     * early.
     */
    public OptionalDouble averagingSeconds() {
        return steps.stream()
                .dropWhile(Measure.class::isInstance)
                .limit(1)
                .filter(Average.class::isInstance)
                .mapToDouble(
                        step -> ((Average) step).options().find(Average.SECONDS).orElse(Double.POSITIVE_INFINITY))
                .findFirst();
    }

    /** The recipe as text that {@link #parse} reads back the same. */
    public String toToml() {
        return RecipeWriter.write(this);
    }

    <T> T get(Option<T> setting) {
        return settings.get(setting);
    }

    <T> Optional<T> find(Option<T> setting) {
        return settings.find(setting);
    }

    <T> Recipe with(Option<T> setting, T value) {
        return with(setting.name(), value);
    }

    PluginOptions pluginOptions() {
        return pluginOptions;
    }

    Recipe withPluginOptions(PluginOptions options) {
        return new Recipe(settings, options, steps);
    }

    List<Step> steps() {
        return steps;
    }

    Recipe withSteps(List<Step> newSteps) {
        return new Recipe(settings, pluginOptions, newSteps);
    }

    List<Round> rounds() {
        return steps.stream().flatMap(step -> step.rounds().stream()).toList();
    }

    List<Variant> variants() {
        return steps.stream()
                .flatMap(step -> step instanceof Search search ? search.priors().stream() : Stream.empty())
                .toList();
    }

    Recipe withRounds(Function<Round, Optional<Round>> change) {
        return withSteps(
                steps.stream().flatMap(step -> step.withRounds(change).stream()).toList());
    }
}
