package org.cloister.engine.internal.sky;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.cloister.engine.internal.recipe.Component;

/** Reads a model as a known sky: what a fit would start from is the value, and bounds only have to hold it. */
public final class StatedShapes {
    private static final List<Parameter> PLACEMENT =
            List.of(Parameter.flux(SkyEstimate.FLUX, 1), Parameter.offset("east"), Parameter.offset("north"));

    /** A part's declarations, by their short names. */
    private record Part(Component component, ShapeProvider provider, Options options, Map<String, Declaration> keys) {}

    private final List<Part> parts = new ArrayList<>();
    private final Map<String, Declaration> owned = new LinkedHashMap<>();

    private StatedShapes() {}

    /**
     * The shapes of a model. A part that gives no flux has 1 Jy, unless fluxes are shares: then such parts divide what
     * the others leave of one.
     *
     * @param isNormalized whether fluxes are shares, as they also are if any is written with %
     */
    public static List<StatedShape> read(
            List<Component> components,
            Function<String, ShapeProvider> providers,
            SkyContext reference,
            boolean isNormalized) {
        StatedShapes model = new StatedShapes();
        components.forEach(each -> model.declare(each, each.placing(() -> providers.apply(each.name())), reference));
        boolean isInShares = isNormalized
                || components.stream()
                        .anyMatch(each -> each.arguments()
                                .getOrDefault(SkyEstimate.FLUX, "")
                                .contains("%"));
        double unstatedFlux = isInShares ? model.remainingShare() : 1;
        return model.parts.stream()
                .map(part -> model.shape(part, reference, unstatedFlux))
                .toList();
    }

    private void declare(Component component, ShapeProvider provider, SkyContext reference) {
        Options options = component.options(provider.options(), Path.of(""));
        Map<String, Parameter> byName = new LinkedHashMap<>();
        component
                .placing(() -> provider.bind(reference, options))
                .parameters()
                .forEach(each -> byName.put(each.name(), each));
        PLACEMENT.forEach(each -> byName.putIfAbsent(each.name(), each));
        List<Parameter> parameters = List.copyOf(byName.values());
        List<Declaration> declared = Declaration.stated(component, parameters, provider.options());
        Map<String, Declaration> keys = new LinkedHashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            keys.put(parameters.get(i).name(), declared.get(i));
        }
        declared.stream().filter(each -> !each.isTied()).forEach(each -> owned.putIfAbsent(each.name(), each));
        parts.add(new Part(component, provider, options, keys));
    }

    private double remainingShare() {
        List<Declaration> fluxes =
                parts.stream().map(part -> source(part, SkyEstimate.FLUX)).toList();
        long unstated = fluxes.stream().filter(flux -> !flux.isStarted()).count();
        double left = 1
                - fluxes.stream()
                        .filter(Declaration::isStarted)
                        .mapToDouble(flux -> flux.parameter().start())
                        .sum();
        if (unstated > 0 && !(left > 0)) {
            throw new InputException("the fluxes are shares of the total, and leave none for the parts that give none");
        }
        return left / (double) Math.max(1, unstated);
    }

    private StatedShape shape(Part part, SkyContext reference, double unstatedFlux) {
        Map<String, Double> values = new HashMap<>();
        for (String key : part.keys.keySet()) {
            Declaration source = source(part, key);
            // A size would take its start from the array, and the sky must not depend on what observes it.
            if (!source.isStarted() && source.parameter().quantity() == Parameter.Quantity.SIZE) {
                throw part.component.placed(
                        key, new InputException("%s is missing; add it like %1$s=40uas".formatted(key)));
            }
            boolean isUnstatedFlux = key.equals(SkyEstimate.FLUX) && !source.isStarted();
            values.put(key, isUnstatedFlux ? unstatedFlux : source.parameter().start());
        }
        return new StatedShape(
                part.provider,
                part.options,
                reference,
                Map.copyOf(values),
                values.getOrDefault(SkyEstimate.FLUX, unstatedFlux),
                values.getOrDefault("east", 0.0),
                values.getOrDefault("north", 0.0));
    }

    /** The declaration that gives a key its value, which is another part's if it is tied. */
    private Declaration source(Part part, String key) {
        Declaration own = requireNonNull(part.keys.get(key));
        Declaration source = owned.get(own.name());
        if (source == null) {
            throw part.component.placed(key, InputException.unknownName("parameter", own.name(), owned.keySet()));
        }
        if (source.parameter().quantity() != own.parameter().quantity()) {
            throw part.component.placed(
                    key,
                    new InputException("%s cannot stand for %s: they differ in their unit".formatted(own.name(), key)));
        }
        return source;
    }
}
