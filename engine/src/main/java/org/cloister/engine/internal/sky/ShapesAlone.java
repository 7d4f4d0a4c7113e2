package org.cloister.engine.internal.sky;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.SkyContext;
import org.jspecify.annotations.Nullable;

/**
 * A sky with no pixels. Its estimate has a blank image, which gives the grid that it is drawn on.
 *
 * <p>Where the data do not fix the sky's position, the fringes were tracked on its brightest part, whichever is held at
 * the origin. So smearing is worked out about that part.
 */
final class ShapesAlone implements Sky {
    private final SumOfParts sum;
    private final List<PlacedPart> parts;
    private final Gauge gauge;
    private final Image blank;
    private final double unitJy;

    /** From the brightest part back to its place; null if nothing is smeared about it. */
    private final @Nullable Displacement back;

    private final VisibilityBuffer centred;
    private PlacedPart centre;

    /**
     * Takes the sum of the shapes.
     *
     * @param unitJy the flux that their starts and bounds are shares of
     */
    ShapesAlone(SumOfParts sum, Gauge gauge, Image blank, double unitJy, SkyContext points, boolean recentres) {
        this.sum = sum;
        this.gauge = gauge;
        this.blank = blank;
        this.unitJy = unitJy;
        parts = List.copyOf(sum.shapes().values());
        centre = parts.get(0);
        back = recentres ? new Displacement(points, null) : null;
        centred = new VisibilityBuffer(points.pointCount());
    }

    @Override
    public List<Raster> rasters() {
        return List.of();
    }

    @Override
    public List<OwnedValues> owners() {
        return sum.owners();
    }

    @Override
    public Map<BoundShape, PlacedPart> shapes() {
        return sum.shapes();
    }

    @Override
    public Gauge gauge() {
        return gauge;
    }

    @Override
    public double workingFluxJy() {
        return unitJy;
    }

    @Override
    public void observe(VisibilityBuffer model) {
        if (back == null) {
            sum.observe(model);
            return;
        }
        centre = Collections.max(parts, Comparator.comparingDouble(PlacedPart::flux));
        double east = centre.placement().values[PlacedPart.EAST];
        double north = centre.placement().values[PlacedPart.NORTH];
        parts.forEach(part -> part.seeFrom(east, north));
        sum.observe(centred);
        back.moveTo(east, north);
        turn(back, centred, 1, model);
    }

    @Override
    public double pullBack(VisibilityBuffer model, VisibilityBuffer gradient, UnseenFlux unseen) {
        if (back == null) {
            return sum.pullBack(model, gradient, unseen);
        }
        turn(back, gradient, -1, gradient);
        double cost = sum.pullBack(centred, gradient, unseen);
        // The terms do not change when all parts move together, so the slopes by each axis add up to nothing.
        for (int axis = PlacedPart.EAST; axis <= PlacedPart.NORTH; axis++) {
            double all = 0;
            for (PlacedPart part : parts) {
                all += part.placement().gradient[axis];
            }
            centre.placement().gradient[axis] -= all;
        }
        return cost;
    }

    @Override
    public SkyEstimate estimate(Map<String, SkyEstimate.Block> blocks) {
        return new SkyEstimate(
                blank,
                Map.of(),
                blocks,
                parts.stream().map(PlacedPart::fluxName).toList());
    }

    @Override
    public Optional<String> blame() {
        return sum.blame();
    }

    /** Multiplies by a displacement, or with a sense of −1 by its conjugate. */
    private static void turn(Displacement by, VisibilityBuffer from, int sense, VisibilityBuffer to) {
        for (int i = 0; i < to.size(); i++) {
            double real = from.real()[i];
            double imaginary = from.imaginary()[i];
            to.real()[i] = real * by.real(i) - sense * imaginary * by.imaginary(i);
            to.imaginary()[i] = imaginary * by.real(i) + sense * real * by.imaginary(i);
        }
    }
}
