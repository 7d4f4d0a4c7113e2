package org.cloister.engine.internal.fit;

import java.util.List;
import org.cloister.engine.internal.recipe.Shorthands;
import org.cloister.engine.internal.sky.ShapePart;
import org.cloister.engine.internal.sky.Unknown;

/** A surface whose model has one more part than the user's, for asking whether the data want it. */
final class AugmentedModel {
    /** No baseline sees a Gaussian this wide, which then only dims the rest of a normalized sky. */
    private static final String BACKGROUND = Shorthands.GAUSSIAN + "(fwhm=1deg fixed)";

    /** The share of the flux from which the part is fitted. */
    private static final double FIRST_SHARE = 0.003;

    final CostSurface surface;
    final ShapePart part;

    /** For each of the user's unknowns, its index here. */
    final int[] indices;

    private AugmentedModel(CostSurface own, String shape) {
        surface = own.withPart(shape);
        part = surface.model.parts.get(own.model.parts.size());
        List<String> names = surface.model.unknowns.stream().map(Unknown::name).toList();
        indices = own.model.unknowns.stream()
                .mapToInt(unknown -> names.indexOf(unknown.name()))
                .toArray();
    }

    static AugmentedModel point(CostSurface own) {
        return new AugmentedModel(own, Shorthands.POINT);
    }

    /**
     * The cost of a minimum once light that is fully resolved may be added to it. A halo, or an error of calibration,
     * dims every baseline of normalized data alike, which a distant point also does.
     */
    static double costWithBackground(CostSurface own, TrialSky sky) {
        return own.data.observation().isNormalized()
                ? new AugmentedModel(own, BACKGROUND).fitted(sky, 0, 0).cost()
                : sky.cost();
    }

    /** A sky of the user's, and the part with no flux at a place. */
    TrialSky beside(TrialSky sky, double east, double north) {
        double[] values = surface.model.start().values();
        for (int i = 0; i < indices.length; i++) {
            values[indices[i]] = sky.value(i);
        }
        values[part.flux()] = 0;
        values[part.east()] = east;
        values[part.north()] = north;
        return sky.withValues(values).withPart(surface.model.parts.size() - 1, true);
    }

    /** The minimum that is reached from there, which is no worse than the sky alone. */
    TrialSky fitted(TrialSky sky, double east, double north) {
        TrialSky dark = beside(sky, east, north).withCost(sky.cost());
        TrialSky lit = surface.descend(List.of(dark.withValue(part.flux(), FIRST_SHARE * surface.model.totalJy)))
                .get(0);
        return lit.cost() < dark.cost() ? lit : dark;
    }
}
