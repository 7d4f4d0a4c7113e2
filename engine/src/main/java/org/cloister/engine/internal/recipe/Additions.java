package org.cloister.engine.internal.recipe;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;

/**
 * What modes have added to a recipe's equation, by label and in order. None of it is stored, since the modes
 * add it again when the recipe is repeated.
 */
public record Additions(
        Map<String, Function<SkyEffectContext, SkyEffect>> skyEffects,
        Map<String, BiFunction<String, SkyEffectContext, SkyEffect>> shapeEffects,
        Map<String, Function<CorruptionContext, Corruption>> corruptions) {
    public static final Additions NONE = new Additions(Map.of(), Map.of(), Map.of());

    public Additions withSkyEffect(String label, Function<SkyEffectContext, SkyEffect> effect) {
        return new Additions(with(skyEffects, label, effect), shapeEffects, corruptions);
    }

    public Additions withShapeEffect(String label, BiFunction<String, SkyEffectContext, SkyEffect> effect) {
        return new Additions(skyEffects, with(shapeEffects, label, effect), corruptions);
    }

    public Additions withCorruption(String label, Function<CorruptionContext, Corruption> corruption) {
        return new Additions(skyEffects, shapeEffects, with(corruptions, label, corruption));
    }

    public Additions without(String label) {
        return new Additions(without(skyEffects, label), without(shapeEffects, label), without(corruptions, label));
    }

    private static <T> Map<String, T> with(Map<String, T> all, String label, T one) {
        Map<String, T> changed = new LinkedHashMap<>(all);
        changed.put(label, one);
        return Collections.unmodifiableMap(changed);
    }

    private static <T> Map<String, T> without(Map<String, T> all, String label) {
        Map<String, T> changed = new LinkedHashMap<>(all);
        changed.remove(label);
        return Collections.unmodifiableMap(changed);
    }
}
