package org.cloister.engine.internal.recipe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** What a recipe holds: settings, plugins' options and steps. */
public record Plan(Options settings, PluginOptions pluginOptions, List<StepPlan> steps, Additions additions) {
    public Plan {
        steps = List.copyOf(steps);
    }

    public <T> T get(Option<T> setting) {
        return settings.get(setting);
    }

    public <T> Optional<T> find(Option<T> setting) {
        return settings.find(setting);
    }

    public <T> Plan with(Option<T> setting, T value) {
        return withSetting(setting.name(), value);
    }

    public Plan withSetting(String name, Object value) {
        return new Plan(settings.with(name, value), pluginOptions, steps, additions);
    }

    /** A change that the user asks for. It also replaces what a search's priors would have put in its place. */
    public Plan overriding(String key, Object value) {
        if (key.startsWith(SampleKeys.PREFIX)) {
            return withPosterior().withNamedSteps(step -> SampleKeys.overriding(step, key, value));
        }
        String[] parts = key.split("\\.", -1);
        if (parts.length == 3 && parts[0].equals(RecipeParser.OPTIONS_KEY)) {
            return withPluginOptions(pluginOptions.with(parts[1], Map.of(parts[2], value)))
                    .withPriors(prior -> prior.withoutOption(parts[1], parts[2]));
        }
        Optional<BuiltInStep> kind = BuiltInStep.named(parts[0]).filter(step -> step != BuiltInStep.ROUND);
        if (parts.length == 2 && kind.isPresent()) {
            return withStepKey(kind.get(), parts[1], value);
        }
        if (parts.length == 2) {
            return withRounds(round -> Optional.of(round.with(parts[0], parts[1], value)));
        }
        Plan changed = withSetting(key, value);
        return key.equals(Settings.IMAGE_MODEL.name()) ? changed.withPriors(PriorVariant::withoutImageModel) : changed;
    }

    /** A copy in which every round fits these data terms, also on optical data. */
    public Plan withTerms(List<String> names) {
        if (names.isEmpty()) {
            throw new InputException("a recipe needs at least one data term");
        }
        Plan chosen = find(Settings.OPTICAL_TERMS).isPresent() ? with(Settings.OPTICAL_TERMS, "") : this;
        return chosen.withRounds(round -> Optional.of(round.withTerms(names)));
    }

    /** A copy that ends by drawing from the posterior, unless it has such a step already. */
    public Plan withPosterior() {
        if (steps.stream().anyMatch(StepPlan::samples)) {
            return this;
        }
        boolean isPlain = fitsShapes() || hasFreePixels();
        BuiltInStep kind = isPlain ? BuiltInStep.SAMPLE : BuiltInStep.SAMPLE_IMAGE;
        Map<String, Object> values = Options.of(kind.options(), isPlain ? Map.of() : SampleKeys.IMAGE_BUDGET)
                .toMap();
        NamedStep last = new NamedStep(kind.kind(), values, List.of(), Map.of(), NamedStep.ADDED);
        return withSteps(Stream.concat(steps.stream(), Stream.of(last)).toList());
    }

    /** Whether the image model is the plain one, which has no prior of its own. */
    public boolean hasFreePixels() {
        return Settings.IMAGE_MODEL.defaultValue().equals(find(Settings.IMAGE_MODEL));
    }

    public Plan withPluginOptions(PluginOptions options) {
        return new Plan(settings, options, steps, additions);
    }

    public Plan withAdditions(Additions others) {
        return new Plan(settings, pluginOptions, steps, others);
    }

    /** A copy with a mode after the others, or in the place of one of its name. */
    public Plan withMode(Component mode) {
        Map<String, Component> byName = new LinkedHashMap<>();
        Stream.concat(components(Settings.MODES).stream(), Stream.of(mode))
                .forEach(each -> byName.put(each.name(), each));
        return with(Settings.MODES, Component.write(List.copyOf(byName.values())));
    }

    public Plan withSteps(List<? extends StepPlan> newSteps) {
        return new Plan(settings, pluginOptions, List.copyOf(newSteps), additions);
    }

    /** A copy with each round changed, or left out where the change gives none. */
    public Plan withRounds(Function<Round, Optional<Round>> change) {
        return withSteps(
                steps.stream().flatMap(step -> step.withRounds(change).stream()).toList());
    }

    /** A copy with every step changed that is not a round. */
    public Plan withNamedSteps(UnaryOperator<NamedStep> change) {
        return withSteps(steps.stream()
                .map(step -> step instanceof NamedStep named ? change.apply(named) : step)
                .toList());
    }

    /** The steps that are left to do once every setting has its value. */
    public List<StepPlan> workingSteps() {
        return steps.stream().filter(step -> !step.onlyChooses()).toList();
    }

    public List<Round> rounds() {
        return steps.stream().flatMap(step -> step.rounds().stream()).toList();
    }

    public Round lastRound() {
        List<Round> rounds = rounds();
        return rounds.get(rounds.size() - 1);
    }

    public Optional<NamedStep> first(BuiltInStep kind) {
        return namedSteps().filter(step -> step.is(kind)).findFirst();
    }

    /** The priors of every search. */
    public List<PriorVariant> priors() {
        return namedSteps().flatMap(step -> step.priors().stream()).toList();
    }

    /** The plugins that a setting such as {@code shapes} names. */
    public List<Component> components(Option<String> setting) {
        try {
            return ComponentParser.parse(find(setting).orElse(""));
        } catch (InputException e) {
            throw e.at(setting.name());
        }
    }

    /** Whether it has a fit step, and so a sky of shapes alone. */
    public boolean fitsShapes() {
        return first(BuiltInStep.FIT).isPresent();
    }

    /** Whether the sky has shapes or windows beside the image. */
    public boolean hasParts() {
        return !components(Settings.SHAPES).isEmpty()
                || !components(Settings.WINDOWS).isEmpty();
    }

    /** How far the middle of the field lies from the target, in radians. */
    public double offsetOfField() {
        return Math.hypot(
                find(Settings.FIELD_EAST).orElse(Angle.ZERO).radians(),
                find(Settings.FIELD_NORTH).orElse(Angle.ZERO).radians());
    }

    /** Whether the sky is more than one plain image in the middle, so that each part has a flux and a place. */
    public boolean placesParts() {
        return hasParts()
                || offsetOfField() > 0
                || !components(Settings.SKY_EFFECTS).isEmpty()
                || !additions.skyEffects().isEmpty();
    }

    /** Whether it names any part of the measurement equation beyond the image. */
    public boolean namesComponents() {
        return Settings.COMPONENTS.stream()
                .anyMatch(setting -> !components(setting).isEmpty());
    }

    private Plan withStepKey(BuiltInStep kind, String key, Object value) {
        if (first(kind).isEmpty()) {
            throw new InputException("the recipe has no " + kind.kind() + " step");
        }
        return withNamedSteps(step -> step.is(kind)
                ? step.withValues(Options.of(kind.options(), step.values())
                        .with(key, value)
                        .toMap())
                : step);
    }

    private Plan withPriors(UnaryOperator<PriorVariant> change) {
        return withNamedSteps(step -> step.withPriors(change));
    }

    private Stream<NamedStep> namedSteps() {
        return steps.stream().filter(NamedStep.class::isInstance).map(NamedStep.class::cast);
    }
}
