package org.cloister.engine.internal.recipe;

import java.util.List;
import java.util.Optional;

/** The corruptions that settings stand for. This is the one place where the engine knows a plugin's name. */
public final class Shorthands {
    /** The parameter that {@code outside-flux} fits. */
    public static final String OUTSIDE_FLUX_PARAMETER = "outside-flux.flux";

    private Shorthands() {}

    /** What the recipe's settings add to its own corruptions, in every round. */
    public static List<String> ofSettings(Plan plan) {
        return plan.find(Settings.OUTSIDE_FLUX).orElse(false) ? List.of("outside-flux") : List.of();
    }

    /** What a round's {@code fit-flux} adds. Where the sky has parts, each has a flux of its own to fit. */
    public static List<String> ofFittedFlux(Plan plan) {
        return plan.hasParts() ? List.of() : List.of("flux-scale");
    }

    /** The corruption that {@code deblur} divides out of the data. */
    public static Optional<String> ofDeblur(Plan plan) {
        return Optional.of(plan.get(Settings.DEBLUR))
                .filter(kernel -> !kernel.equals("none"))
                .map(kernel -> kernel + "-blur");
    }
}
