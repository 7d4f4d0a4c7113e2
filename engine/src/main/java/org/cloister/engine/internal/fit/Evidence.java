package org.cloister.engine.internal.fit;

import java.util.List;

/** What the data say for a sky that has one part more than another, away from that other's nulls. */
final class Evidence {
    private final Terrain terrain;
    private final Trial without;
    private final Trial with;

    /** Both skies are minima of the terrain. */
    Evidence(Terrain whole, Trial without, Trial with) {
        terrain = whole.awayFromNulls(without);
        List<Trial> both = terrain.equals(whole) ? List.of(without, with) : terrain.descend(List.of(without, with));
        this.without = both.get(0);
        this.with = both.get(1);
    }

    /** The limits on a further point, beside the sky with the part or the one without it. */
    ContrastLimits limits(boolean hasPart) {
        return ContrastLimits.of(terrain, hasPart ? with : without);
    }

    /** The clutter of the residuals at a separation from the brightest part. */
    double clutterAt(double separation) {
        return ContrastLimits.near(terrain, with, separation).clutterAt(separation);
    }

    /** In σ at the part's own place, against the misfit or the clutter if either exceeds the stated noise. */
    double height(double clutter) {
        double gain = Math.min(
                without.cost() - with.cost(),
                OneMore.costWithBackground(terrain, without) - OneMore.costWithBackground(terrain, with));
        return Math.sqrt(Math.max(0, gain)) / Math.max(terrain.noiseOf(with), clutter);
    }
}
