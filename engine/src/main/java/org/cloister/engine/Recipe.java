package org.cloister.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.TextDecoding;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.internal.recipe.BuiltInStep;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.RecipeParser;
import org.cloister.engine.internal.recipe.RecipeWriter;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.StepKeys;
import org.cloister.engine.internal.recipe.StepPlan;

/** How to make an image: settings, plugins' options and a list of steps. It is immutable data, stored as TOML. */
public final class Recipe {
    private static final List<String> BUILT_IN = List.of("auto", "anneal", "paper", "paper-real", "fit");

    /** Hundreds of times the longest built-in recipe; a larger file is some other file. */
    private static final int MOST_CHARACTERS = 1 << 20;

    private final Plan plan;

    Recipe(Plan plan) {
        this.plan = plan;
    }

    /** The kinds of step that need no plugin, each with one line on what it does. */
    public static Map<String, String> builtInSteps() {
        Map<String, String> steps = new LinkedHashMap<>();
        Stream.of(BuiltInStep.values()).forEach(step -> steps.put(step.kind(), step.description()));
        return Collections.unmodifiableMap(steps);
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
        return new Recipe(RecipeParser.parse(toml, Path.of("")));
    }

    /** Reads a TOML file. Relative paths in it start from its folder. */
    public static Recipe read(Path file) {
        return Reading.from(
                file,
                () -> new Recipe(RecipeParser.parse(
                        TextDecoding.readAll(ReadContext.of(file).openText(), MOST_CHARACTERS),
                        file.resolveSibling(""))));
    }

    /** The settings that the top of a recipe can have. */
    public static List<Option<?>> knownSettings() {
        return Settings.ALL;
    }

    /** Every setting that has a value or a default. */
    public Map<String, Object> settings() {
        return plan.settings().toMap();
    }

    /**
     * A copy with one value changed, which may be given as text. The key is a setting such as {@code fov}, a plugin's
     * option such as {@code options.nufft.tolerance}, or something of every round: {@code regularizers.tv}, {@code
     * terms.amp} or {@code rounds.iterations}, or a key of a built-in step: {@code average.seconds}.
     *
     * @throws InputException if the key is unknown or the value is not allowed
     */
    public Recipe with(String key, Object value) {
        return new Recipe(plan.overriding(key, value));
    }

    /**
     * A copy that ends by drawing from the posterior, unless it does already. {@link #with} changes the keys of that
     * step, such as {@code sample.time-budget}.
     */
    public Recipe withPosterior() {
        return new Recipe(plan.withPosterior());
    }

    /**
     * A copy with a mode after any others, or in the place of one of that name. It is short for changing the setting
     * {@code modes}.
     */
    public Recipe withMode(String name, Map<String, ?> options) {
        Map<String, String> arguments = new TreeMap<>();
        options.forEach((key, value) -> arguments.put(key, value.toString()));
        return new Recipe(plan.withMode(new Component(name, name, arguments)));
    }

    /** The names of its modes, in order. */
    public List<String> modes() {
        return plan.components(Settings.MODES).stream().map(Component::name).toList();
    }

    /** Whether it draws from a posterior. */
    public boolean samples() {
        return plan.steps().stream().anyMatch(StepPlan::samples);
    }

    /** A copy in which every round fits these data terms, weighted by their counts. */
    public Recipe withTerms(List<String> names) {
        return new Recipe(plan.withTerms(names));
    }

    /**
     * The longest average in seconds, if the recipe averages before it fits. A reader can then average a large file
     * early.
     */
    public OptionalDouble averagingSeconds() {
        return plan.workingSteps().get(0) instanceof NamedStep first && first.is(BuiltInStep.AVERAGE)
                ? OptionalDouble.of(first.find(StepKeys.AVERAGE_SECONDS).orElse(Double.POSITIVE_INFINITY))
                : OptionalDouble.empty();
    }

    /** Whether it has a {@code fit} step, and so fits shapes alone. */
    public boolean fitsShapes() {
        return plan.fitsShapes();
    }

    /** The recipe as text that {@link #parse} reads back the same. */
    public String toToml() {
        return RecipeWriter.write(plan);
    }

    Plan plan() {
        return plan;
    }
}
