package org.cloister.engine.internal.recipe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.engine.internal.TomlEntry;

/** Turns TOML into a recipe. Keys may be in any letter case, and every error names its line. */
public final class RecipeParser {
    /** The format's version. Keys may be added without changing it. */
    public static final long VERSION = 1;

    public static final String OPTIONS_KEY = "options";
    public static final String STEP_KEY = "step";
    public static final String KIND_KEY = "kind";

    private final Path folder;

    private RecipeParser(Path folder) {
        this.folder = folder;
    }

    public static Plan parse(String text, Path folder) {
        return new RecipeParser(folder).recipe(TomlEntry.parse(text));
    }

    private Plan recipe(Map<String, TomlEntry> entries) {
        TomlEntry.requireVersion(entries, "recipe", VERSION);
        Options settings = options(entries, Settings.ALL, TomlEntry.VERSION_KEY, OPTIONS_KEY, STEP_KEY);
        List<StepPlan> steps = new ArrayList<>();
        for (TomlEntry entry : tablesAt(entries, STEP_KEY, STEP_KEY)) {
            StepPlan step = step(entry);
            BuiltInStep.named(step.kind())
                    .flatMap(kind -> whyMisplaced(kind, steps))
                    .ifPresent(reason -> {
                        throw entry.error("a " + step.kind() + " step " + reason);
                    });
            steps.add(step);
        }
        if (steps.stream().noneMatch(RecipeParser::makesImage)) {
            throw new InputException(
                    "the recipe has no [[step]] with kind = \"round\" or \"search\", so it would make no image");
        }
        if (steps.stream().anyMatch(step -> step.is(BuiltInStep.FIT))) {
            steps.stream().filter(RecipeParser::needsPixels).findFirst().ifPresent(step -> {
                throw new InputException(
                        "a recipe with a fit step has no image, so it cannot have a " + step.kind() + " step");
            });
        }
        return new Plan(settings, pluginOptions(entries), steps, Additions.NONE);
    }

    private static boolean makesImage(StepPlan step) {
        return step.is(BuiltInStep.ROUND) || step.is(BuiltInStep.SEARCH) || step.is(BuiltInStep.FIT);
    }

    private static boolean needsPixels(StepPlan step) {
        return step.onlyChooses() || (makesImage(step) && !step.is(BuiltInStep.FIT));
    }

    private static Optional<String> whyMisplaced(BuiltInStep kind, List<StepPlan> before) {
        if (kind.onlyChooses()
                && before.stream()
                        .anyMatch(step -> BuiltInStep.named(step.kind()).isPresent() && !step.onlyChooses())) {
            return Optional.of("must be the first, or follow only steps that choose settings");
        }
        if (kind.needsQuickImage()
                && before.stream()
                        .noneMatch(step -> step.is(BuiltInStep.QUICK_IMAGE) || step.is(BuiltInStep.MEASURE))) {
            return Optional.of("must follow a quick-image step");
        }
        return (kind == BuiltInStep.SAMPLE || kind == BuiltInStep.DROP_OUTLIERS)
                        && before.stream().noneMatch(RecipeParser::makesImage)
                ? Optional.of("must follow a round or a search")
                : Optional.empty();
    }

    private StepPlan step(TomlEntry step) {
        TomlEntry given = step.table().get(KIND_KEY);
        if (given == null) {
            throw step.error("the step has no kind; give one of: " + String.join(", ", BuiltInStep.kinds()));
        }
        String kind = given.value().toString().toLowerCase(Locale.ROOT);
        return BuiltInStep.named(kind)
                .<StepPlan>map(
                        builtIn -> builtIn == BuiltInStep.ROUND ? round(step) : builtIn(builtIn, step, given.line()))
                .orElseGet(() -> ofPlugin(kind, step, given.line()));
    }

    private NamedStep builtIn(BuiltInStep kind, TomlEntry step, int line) {
        List<String> priorKey = kind == BuiltInStep.SEARCH ? List.of(StepKeys.PRIOR) : List.of();
        Options options = options(
                step.table(),
                kind.options(),
                Stream.of(List.of(KIND_KEY), priorKey, kind.schedules())
                        .flatMap(List::stream)
                        .toArray(String[]::new));
        List<PriorVariant> priors = priorKey.stream()
                .flatMap(key -> parts(step, key).stream())
                .map(this::variant)
                .toList();
        Map<String, Schedule> schedules = new LinkedHashMap<>();
        for (String key : kind.schedules()) {
            if (step.table().containsKey(key) || !kind.mayOmit(key)) {
                schedules.put(
                        key,
                        new Schedule(parts(step, key).stream().map(this::round).toList()));
            }
        }
        return new NamedStep(kind.kind(), options.toMap(), priors, schedules, line);
    }

    /** Only a built-in step has tables, so a step that has one is a misspelt built-in. */
    private static NamedStep ofPlugin(String kind, TomlEntry step, int line) {
        Map<String, Object> values = new LinkedHashMap<>();
        step.table().forEach((key, entry) -> {
            if (entry.isTable() || entry.isList()) {
                throw InputException.unknownName("kind of step", kind, BuiltInStep.kinds())
                        .at("line " + line);
            }
            values.put(key, entry.value());
        });
        values.remove(KIND_KEY);
        return new NamedStep(kind, values, List.of(), Map.of(), line);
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

    private PriorVariant variant(TomlEntry prior) {
        Map<String, TomlEntry> entries = prior.table();
        return new PriorVariant(
                options(entries, PriorVariant.OPTIONS, OPTIONS_KEY, Round.REGULARIZERS),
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
                values.put(option.name(), entry.read(option::convert));
            }
        }
        return PluginOptions.checked(declared, values, folder);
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
