package org.cloister.engine.internal.sky;

import java.util.List;
import java.util.function.Function;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.SkyContext;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.api.sky.SkyEffectProvider;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;

/** Binds the sky effects that modes have added and that a recipe names, in that order, to some points. */
record EffectBinder(Plan plan, Transforms transforms, SkyContext points, double totalFluxJy) {
    EffectChain onImage(ImageContext image) {
        EffectChain chain = new EffectChain(image.grid());
        plan.additions()
                .skyEffects()
                .forEach((label, bind) -> add(chain, image, Component.named(label), List.of(), bind));
        for (Component component : plan.components(Settings.SKY_EFFECTS)) {
            SkyEffectProvider provider = transforms.providers().get(SkyEffectProvider.class, component.name());
            Options options =
                    component.options(provider.options(), plan.pluginOptions().folder());
            add(chain, image, component, provider.options(), context -> provider.bind(context, options));
        }
        return chain;
    }

    EffectChain onShape(String shape) {
        Grid grid = Grid.of(1, 1, points.resolution());
        ImageContext pixel = ImageContext.of(Image.of(grid, new double[] {1}), points.resolution());
        EffectChain chain = new EffectChain(grid);
        plan.additions()
                .shapeEffects()
                .forEach((label, bind) -> add(
                        chain,
                        pixel,
                        Component.named(shape + "-" + label),
                        List.of(),
                        context -> bind.apply(shape, context)));
        return chain;
    }

    private void add(
            EffectChain chain,
            ImageContext image,
            Component component,
            List<Option<?>> options,
            Function<SkyEffectContext, SkyEffect> bind) {
        SkyEffect effect =
                bind.apply(SkyEffectContext.of(image, chain.planes(), points).withWorkers(transforms.workers()));
        chain.add(
                effect,
                new OwnedValues(
                        "the sky effect '" + component.label() + "'",
                        effect,
                        Declaration.of(component, effect.parameters(), options, totalFluxJy)));
    }
}
