package org.cloister.engine;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Samples;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.CostEstimate;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;

/** Binds plugins by name. Guice builds it from the providers of each kind. */
final class Composer {
    static final String AUTO = "auto";

    /** The share of the heap that a transform may take; the data, the terms and the optimizer need the rest. */
    private static final double TRANSFORM_MEMORY_SHARE = 0.7;

    final Registry<DataTermProvider> terms;
    final Registry<RegularizerProvider> regularizers;
    final Registry<FourierOperatorProvider> transforms;
    final Registry<ImageModelProvider> models;
    final Registry<OptimizerProvider> optimizers;

    @Inject
    Composer(
            Map<String, DataTermProvider> terms,
            Map<String, RegularizerProvider> regularizers,
            Map<String, FourierOperatorProvider> transforms,
            Map<String, ImageModelProvider> models,
            Map<String, OptimizerProvider> optimizers) {
        this.terms = new Registry<>(PluginKind.DATA_TERM, terms);
        this.regularizers = new Registry<>(PluginKind.REGULARIZER, regularizers);
        this.transforms = new Registry<>(PluginKind.TRANSFORM, transforms);
        this.models = new Registry<>(PluginKind.IMAGE_MODEL, models);
        this.optimizers = new Registry<>(PluginKind.OPTIMIZER, optimizers);
    }

    /**
     * Looks up every plugin that a recipe names and checks its options, so that a slip is found before any work.
     *
     * @return the options of the plugins that the recipe uses, with their defaults filled in
     */
    PluginOptions resolveOptions(Recipe recipe) {
        List<Plugin> used = new ArrayList<>(
                List.of(models.get(recipe.get(Settings.IMAGE_MODEL)), optimizers.get(recipe.get(Settings.OPTIMIZER))));
        if (!recipe.get(Settings.TRANSFORM).equals(AUTO)) {
            used.add(transforms.get(recipe.get(Settings.TRANSFORM)));
        }
        for (Round round : recipe.rounds()) {
            round.terms().keySet().forEach(name -> used.add(terms.get(name)));
            round.regularizers().keySet().forEach(name -> used.add(regularizers.get(name)));
        }
        for (Variant variant : recipe.variants()) {
            variant.regularizers().keySet().forEach(name -> used.add(regularizers.get(name)));
            resolveOptions(variant.applyTo(recipe.withSteps(List.of())));
        }
        Map<String, Plugin> known = new TreeMap<>();
        Stream.of(terms, regularizers, transforms, models, optimizers)
                .forEach(registry -> known.putAll(registry.byName()));
        for (String name : recipe.pluginOptions().byPlugin().keySet()) {
            used.add(Optional.ofNullable(known.get(name))
                    .orElseThrow(() -> InputException.unknownName("plugin", name, known.keySet())
                            .at("[options]")));
        }
        PluginOptions resolved = PluginOptions.NONE;
        for (Plugin plugin : used) {
            resolved = resolved.with(
                    plugin.name(), recipe.pluginOptions().of(plugin).toMap());
        }
        return resolved;
    }

    /**
     * The recipe's options for plugins, with its gain-sigma handed to every data term that has an option of that name.
     */
    PluginOptions optionsOf(Recipe recipe) {
        PluginOptions options = recipe.pluginOptions();
        String key = Settings.GAIN_SIGMA.name();
        if (recipe.find(Settings.GAIN_SIGMA).isPresent() && !recipe.get(Settings.CLOSURE_ONLY)) {
            for (DataTermProvider term : terms.byName().values()) {
                if (term.options().stream().anyMatch(option -> option.name().equals(key))) {
                    options = options.with(term.name(), Map.of(key, recipe.get(Settings.GAIN_SIGMA)));
                }
            }
        }
        return options;
    }

    /** The calibration that any of the named terms takes on trust. */
    Set<Calibration> relianceOf(Collection<String> termNames, PluginOptions options) {
        return termNames.stream()
                .map(terms::get)
                .flatMap(term -> term.reliesOn(options.of(term)).stream())
                .collect(Collectors.toSet());
    }

    boolean reliesOn(Recipe recipe, Round round, Calibration calibration) {
        return relianceOf(round.terms().keySet(), optionsOf(recipe)).contains(calibration);
    }

    /** Whether an image may be moved: neither a file nor calibrated phases tie it to the sky. */
    boolean positionIsFree(Recipe recipe, Round round) {
        return recipe.find(Settings.MASK).isEmpty()
                && recipe.find(Settings.PRIOR).isEmpty()
                && !reliesOn(recipe, round, Calibration.PHASE);
    }

    BoundTerm bindTerm(String name, TermContext data, PluginOptions options) {
        DataTermProvider provider = terms.get(name);
        try {
            return new BoundTerm(name, provider.bind(data, options.of(provider)));
        } catch (InputException e) {
            throw e.at("data term " + name);
        }
    }

    /** The named transform, or for {@code auto} the quickest that is available and fits in memory. */
    FourierOperatorProvider chooseTransform(String name, TransformContext context, PluginOptions options) {
        double room = TRANSFORM_MEMORY_SHARE * (double) Runtime.getRuntime().maxMemory();
        Function<FourierOperatorProvider, CostEstimate> cost = provider ->
                provider.estimate(context, options.of(provider)).orElse(CostEstimate.of(Double.MAX_VALUE, 0));
        Collection<FourierOperatorProvider> candidates =
                name.equals(AUTO) ? transforms.byName().values() : List.of(transforms.get(name));
        // Availability comes last, since finding it out may load a native library.
        FourierOperatorProvider best = candidates.stream()
                .map(provider -> Map.entry(provider, cost.apply(provider)))
                .sorted(Map.Entry.comparingByValue(
                        Comparator.<CostEstimate>comparingDouble(estimate -> Math.max(room, estimate.bytes()))
                                .thenComparingDouble(CostEstimate::seconds)))
                .map(Map.Entry::getKey)
                .filter(provider -> provider.whyUnavailable().isEmpty())
                .findFirst()
                .orElseThrow(() -> new InputException("no transform is installed"));
        Memory.require("the transform '" + best.name() + "'", cost.apply(best).bytes() / TRANSFORM_MEMORY_SHARE);
        return best;
    }

    Telescope telescope(Samples samples, Grid grid, String transform, PluginOptions options, Workers workers) {
        TransformContext context = TransformContext.of(grid, samples).withWorkers(workers);
        FourierOperatorProvider provider = chooseTransform(transform, context, options);
        return new Telescope(provider.name(), provider.bind(context, options.of(provider)), context);
    }

    /** Unlike a {@link Telescope}, this allows for a frame that is not centred on the target. */
    VisibilityBuffer predict(Samples samples, Image image, String transform, Workers workers) {
        VisibilityBuffer centred = new VisibilityBuffer(samples.size());
        try (Telescope telescope = telescope(samples, image.grid(), transform, PluginOptions.NONE, workers)) {
            telescope.observe(image.toArray(), centred);
        }
        VisibilityBuffer moved = new VisibilityBuffer(samples.size());
        for (int i = 0; i < samples.size(); i++) {
            double phase = 2
                    * Math.PI
                    * (samples.u(i) * image.header().eastOffset().radians()
                            + samples.v(i) * image.header().northOffset().radians());
            double cos = Math.cos(phase);
            double sin = Math.sin(phase);
            moved.add(
                    i,
                    centred.real()[i] * cos - centred.imaginary()[i] * sin,
                    centred.real()[i] * sin + centred.imaginary()[i] * cos);
        }
        return moved;
    }
}
