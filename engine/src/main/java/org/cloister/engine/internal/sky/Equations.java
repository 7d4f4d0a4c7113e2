package org.cloister.engine.internal.sky;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Shorthands;

/** A recipe's sky and corruptions, bound once to one observation and one grid, for all the rounds that share them. */
public final class Equations implements AutoCloseable {
    private final Plan plan;
    private final Providers providers;
    private final Observation observation;
    private final Map<String, BoundCorruption> corruptions = new LinkedHashMap<>();
    private final List<String> lasting;
    private final Sky sky;

    /** What the terms take on trust matters only to a sky of shapes alone, which holds whatever they leave free. */
    public Equations(
            Plan plan, Transforms transforms, Observation observation, ImageContext image, Set<Calibration> trusted) {
        this.plan = plan;
        providers = transforms.providers();
        this.observation = observation;
        sky = plan.fitsShapes()
                ? SkyComposer.shapesAlone(plan, transforms, observation, image, trusted)
                : SkyComposer.compose(plan, transforms, observation, image);
        try {
            bindCorruptions();
        } catch (RuntimeException e) {
            sky.close();
            throw e;
        }
        lasting = List.copyOf(corruptions.keySet());
    }

    /** The equation for looking at a sky, with nothing to fit. */
    public MeasurementEquation plain() {
        return of(false, false);
    }

    /**
     * The equation of a round.
     *
     * @param dataFixFlux whether its terms change when the whole sky is scaled
     * @param fitsFlux whether it asks for a factor on the whole sky
     */
    public MeasurementEquation of(boolean dataFixFlux, boolean fitsFlux) {
        Set<String> labels = new LinkedHashSet<>(lasting);
        if (fitsFlux) {
            labels.addAll(Shorthands.ofFittedFlux(plan));
        }
        return new MeasurementEquation(sky, labels.stream().map(this::standard).toList(), observation, dataFixFlux);
    }

    /** The equation of a recipe that fits shapes alone, by their plain values. */
    public ShapeEquation byValues() {
        return plain().byValues(plan.components(Settings.SHAPES));
    }

    /** The transform of the image. */
    public String transformName() {
        return sky.rasters().get(0).map().transformName();
    }

    @Override
    public void close() {
        sky.close();
    }

    private void bindCorruptions() {
        List<Component> named = plan.components(Settings.CORRUPTIONS);
        Shorthands.ofSettings(plan).stream()
                .filter(name -> named.stream().noneMatch(each -> each.name().equals(name)))
                .forEach(this::standard);
        plan.additions()
                .corruptions()
                .forEach((label, bind) -> corruptions.put(
                        label,
                        owning(Component.named(label), List.of(), bind.apply(CorruptionContext.of(observation)))));
        for (Component component : named) {
            corruptions.put(
                    component.label(), bind(component, providers.get(CorruptionProvider.class, component.name())));
        }
    }

    /** The corruption that is bound under a label, or else the standard one of that name. */
    private BoundCorruption standard(String label) {
        return corruptions.computeIfAbsent(
                label, name -> bind(Component.named(name), providers.standard(CorruptionProvider.class, name)));
    }

    private BoundCorruption bind(Component component, CorruptionProvider provider) {
        Corruption corruption = provider.bind(
                CorruptionContext.of(observation),
                component.options(provider.options(), plan.pluginOptions().folder()));
        return owning(component, provider.options(), corruption);
    }

    private BoundCorruption owning(Component component, List<Option<?>> options, Corruption corruption) {
        double totalFluxJy = component.arguments().isEmpty() ? 1 : SkyComposer.totalFluxOf(plan, observation);
        return new BoundCorruption(
                corruption,
                new OwnedValues(
                        "the corruption '" + component.label() + "'",
                        corruption,
                        Declaration.of(component, corruption.parameters(), options, totalFluxJy)),
                Buffers.of(observation.samples().size(), sky.isPolarised()));
    }
}
