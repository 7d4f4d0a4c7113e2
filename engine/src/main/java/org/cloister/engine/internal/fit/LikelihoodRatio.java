package org.cloister.engine.internal.fit;

import java.util.List;

/** What the data say for a sky that has one part more than another, away from that other's nulls. */
final class LikelihoodRatio {
    private final CostSurface surface;
    private final TrialSky without;
    private final TrialSky with;

    /** Both skies are minima of the surface. */
    LikelihoodRatio(CostSurface whole, TrialSky without, TrialSky with) {
        surface = whole.awayFromNulls(without);
        List<TrialSky> both = surface.equals(whole) ? List.of(without, with) : surface.descend(List.of(without, with));
        this.without = both.get(0);
        this.with = both.get(1);
    }

    /** The limits on a further point, beside the sky with the part or the one without it. */
    ContrastLimits limits(boolean hasPart) {
        return ContrastLimits.of(surface, hasPart ? with : without);
    }

    /** The clutter of the residuals at a separation from the brightest part. */
    double clutterAt(double separation) {
        return ContrastLimits.near(surface, with, separation).clutterAt(separation);
    }

    /** In σ at the part's own place, against the misfit or the clutter if either exceeds the stated noise. */
    double height(double clutter) {
        double gain = Math.min(
                without.cost() - with.cost(),
                AugmentedModel.costWithBackground(surface, without) - AugmentedModel.costWithBackground(surface, with));
        return Math.sqrt(Math.max(0, gain)) / Math.max(surface.noiseOf(with), clutter);
    }
}
