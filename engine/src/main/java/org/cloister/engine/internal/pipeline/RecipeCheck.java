package org.cloister.engine.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.api.plugin.SamplerProvider;
import org.cloister.api.plugin.StepProvider;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyEffectProvider;
import org.cloister.engine.internal.plugins.ExtensionPoint;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.recipe.BuiltInStep;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.ComponentParser;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.PluginOptions;
import org.cloister.engine.internal.recipe.PriorVariant;
import org.cloister.engine.internal.recipe.ReadingSettings;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.SampleKeys;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Shorthands;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.recipe.StepPlan;
import org.cloister.engine.internal.recipe.Window;

/** Looks up every plugin that a recipe names and checks its options, so that a slip is found before any work. */
public final class RecipeCheck {
    private final Providers providers;
    private final Path folder;

    private RecipeCheck(Providers providers, Path folder) {
        this.providers = providers;
        this.folder = folder;
    }

    /** The recipe with the options of the plugins that it uses filled in. */
    public static Plan resolve(Plan plan, Providers providers) {
        try {
            plan.components(Settings.SHAPES);
        } catch (InputException e) {
            throw ComponentParser.withShapes(
                    e, providers.byName(ShapeProvider.class).keySet());
        }
        RecipeCheck check = new RecipeCheck(providers, plan.pluginOptions().folder());
        Plan resolved = plan.withNamedSteps(check::resolve);
        resolved = check.resolve(resolved, Settings.SHAPES, name -> Shorthands.shape(providers, name));
        resolved = check.resolve(resolved, Settings.SKY_EFFECTS, name -> providers.get(SkyEffectProvider.class, name));
        resolved = check.resolve(resolved, Settings.CORRUPTIONS, name -> providers.get(CorruptionProvider.class, name));
        resolved = check.withModes(resolved);
        requireShapesAlone(resolved);
        Window.allOf(resolved);
        Spot.ofPrior(resolved);
        ReadingSettings.contextFor(check.folder, plan.settings().toMap());
        return resolved.withPluginOptions(check.optionTables(plan));
    }

    private static void requireShapesAlone(Plan plan) {
        if (!plan.fitsShapes()) {
            return;
        }
        Stream.of(
                        Settings.WINDOWS,
                        Settings.SKY_EFFECTS,
                        Settings.MODES,
                        Settings.PRIOR_PARTS,
                        Settings.PRIOR,
                        Settings.MASK)
                .filter(setting -> plan.find(setting)
                        .filter(value -> !value.toString().isBlank())
                        .isPresent())
                .findFirst()
                .ifPresent(setting -> {
                    throw new InputException("a fit has no pixels, so it cannot take " + setting.name());
                });
    }

    /** The recipe with its modes' options spelt out, and with what they need the readers to be told. */
    private Plan withModes(Plan given) {
        Plan plan = resolve(given, Settings.MODES, name -> providers.get(ModeProvider.class, name));
        Map<String, Object> needed = new TreeMap<>();
        Set<String> seen = new HashSet<>();
        for (Component mode : plan.components(Settings.MODES)) {
            if (!seen.add(mode.name())) {
                throw new InputException("modes names " + mode.name() + " twice");
            }
            if (plan.steps().stream().anyMatch(StepPlan::samples)) {
                throw new InputException("a posterior is drawn only for a plain image or a fit, and not in the mode "
                        + mode.name() + "; leave out --posterior");
            }
            ModeProvider provider = providers.get(ModeProvider.class, mode.name());
            // A mode has no parameters, so each of its keys must be an option.
            mode.placing(() -> Options.of(provider.options(), mode.arguments()));
            needed.putAll(provider.readerOptions(mode.options(provider.options(), folder)));
        }
        String own = plan.find(Settings.READER_OPTIONS).orElse("");
        needed.keySet().removeAll(ReadingSettings.readerOptions(own).keySet());
        return needed.isEmpty()
                ? plan
                : plan.with(Settings.READER_OPTIONS, ReadingSettings.withReaderOptions(own, needed));
    }

    private PluginOptions optionTables(Plan plan) {
        List<Plugin> used = new ArrayList<>(List.of(
                providers.get(ImageModelProvider.class, plan.get(Settings.IMAGE_MODEL)),
                providers.get(OptimizerProvider.class, plan.get(Settings.OPTIMIZER))));
        if (!plan.get(Settings.TRANSFORM).equals(Settings.AUTO)) {
            used.add(providers.get(FourierOperatorProvider.class, plan.get(Settings.TRANSFORM)));
        }
        for (Round round : plan.rounds()) {
            round.terms().keySet().forEach(name -> used.add(providers.get(DataTermProvider.class, name)));
            round.regularizers().keySet().forEach(name -> used.add(providers.get(RegularizerProvider.class, name)));
        }
        for (PriorVariant prior : plan.priors()) {
            prior.regularizers().keySet().forEach(name -> used.add(providers.get(RegularizerProvider.class, name)));
            optionTables(prior.applyTo(plan.withSteps(List.of())));
        }
        Map<String, Plugin> known = new TreeMap<>();
        ExtensionPoint.WITH_OPTION_TABLES.forEach(kind -> known.putAll(providers.byName(kind.type())));
        for (String name : plan.pluginOptions().byPlugin().keySet()) {
            used.add(Optional.ofNullable(known.get(name))
                    .orElseThrow(() -> InputException.unknownName("plugin", name, known.keySet())
                            .at("[options]")));
        }
        PluginOptions resolved = PluginOptions.NONE;
        for (Plugin plugin : used) {
            resolved =
                    resolved.with(plugin.name(), plan.pluginOptions().of(plugin).toMap());
        }
        return resolved;
    }

    private Plan resolve(Plan plan, Option<String> setting, Function<String, Plugin> lookup) {
        List<Component> components = plan.components(setting);
        List<Component> resolved = components.stream()
                .map(each -> each.resolved(
                        each.placing(() -> lookup.apply(each.name())).options(), folder))
                .toList();
        // The text stays as it was typed if it can, so that a later message counts its characters as the user does.
        return resolved.equals(components) ? plan : plan.with(setting, Component.write(resolved));
    }

    private NamedStep resolve(NamedStep step) {
        try {
            return BuiltInStep.named(step.kind()).isPresent() ? resolveBuiltIn(step) : resolvePlugin(step);
        } catch (InputException e) {
            throw step.placed(e);
        }
    }

    private NamedStep resolveBuiltIn(NamedStep step) {
        if (providers.byName(StepProvider.class).containsKey(step.kind())) {
            throw new InputException("a plugin has the name of the built-in step '" + step.kind() + "'; rename it");
        }
        if (!step.samples()) {
            return step;
        }
        SampleKeys.budgetSeconds(step);
        Component sampler = step.component(SampleKeys.SAMPLER);
        boolean isOpen = sampler.name().equals(Settings.AUTO);
        List<Option<?>> declared = providers
                .get(SamplerProvider.class, isOpen ? SampleKeys.USUAL_SAMPLER : sampler.name())
                .options();
        // A sampler has no parameters, so each of its keys must be an option.
        Options.of(declared, sampler.arguments());
        if (isOpen) {
            return step;
        }
        Map<String, Object> values = new LinkedHashMap<>(step.values());
        values.put(SampleKeys.SAMPLER.name(), sampler.resolved(declared, folder).toString());
        return step.withValues(values);
    }

    private NamedStep resolvePlugin(NamedStep step) {
        Set<String> plugins = providers.byName(StepProvider.class).keySet();
        if (!plugins.contains(step.kind())) {
            throw InputException.unknownName(
                    "kind of step",
                    step.kind(),
                    Stream.concat(BuiltInStep.kinds().stream(), plugins.stream())
                            .toList());
        }
        List<Option<?>> declared =
                providers.get(StepProvider.class, step.kind()).options();
        return step.withValues(
                PluginOptions.checked(declared, step.values(), folder).toMap());
    }
}
