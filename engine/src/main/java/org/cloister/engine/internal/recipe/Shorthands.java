package org.cloister.engine.internal.recipe;

import java.util.List;
import java.util.Optional;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.engine.internal.plugins.Providers;

/** The plugins that settings stand for. This is the one place where the engine knows a plugin's name. */
public final class Shorthands {
    /** The parameter that {@code outside-flux} fits. */
    public static final String OUTSIDE_FLUX_PARAMETER = "outside-flux.flux";

    /** The shapes that a part which is found becomes. */
    public static final String POINT = "point";

    public static final String GAUSSIAN = "gaussian";

    private Shorthands() {}

    /** A shape by name. Those that found parts become work however narrow the set of plugins. */
    public static ShapeProvider shape(Providers providers, String name) {
        return name.equals(POINT) || name.equals(GAUSSIAN)
                ? providers.standard(ShapeProvider.class, name)
                : providers.get(ShapeProvider.class, name);
    }

    /** What the recipe's settings add to its own corruptions, in every round. */
    public static List<String> ofSettings(Plan plan) {
        return plan.find(Settings.OUTSIDE_FLUX).orElse(false) ? List.of("outside-flux") : List.of();
    }

    /** What a round's {@code fit-flux} adds. Where the sky places its parts, each has a flux of its own to fit. */
    public static List<String> ofFittedFlux(Plan plan) {
        return plan.placesParts() ? List.of() : List.of("flux-scale");
    }

    /** The corruption that {@code deblur} divides out of the data. */
    public static Optional<String> ofDeblur(Plan plan) {
        return Optional.of(plan.get(Settings.DEBLUR))
                .filter(kernel -> !kernel.equals("none"))
                .map(kernel -> kernel + "-blur");
    }
}
