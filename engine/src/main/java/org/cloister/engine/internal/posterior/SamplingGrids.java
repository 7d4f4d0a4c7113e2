package org.cloister.engine.internal.posterior;

import java.util.ArrayList;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.engine.internal.search.Footprint;
import org.cloister.engine.internal.search.GriddedData;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Projection;

/**
 * The grids that an image may be sampled on. Detail below the resolution is most of an image's error, and a grid that
 * cannot hold it gives errors that are too small. So pixels are saved on the dark border first.
 */
public final class SamplingGrids {
    /** The field holds this share of the fitted image's flux, and a margin. */
    private static final double HELD_SHARE = 0.99;

    /** In resolutions. */
    private static final double MARGIN = 1;

    /** Pixels to a resolution, as long as that makes no more than so many across. */
    private static final double USUAL_SAMPLING = 4;

    private static final int MOST_USUAL_PIXELS = 64;

    /** A smaller grid is passed over if it cannot hold the fitted image to this share, as with a compact core. */
    private static final double MOST_LOSS = 0.1;

    private SamplingGrids() {}

    /** The cheapest first. Each has about twice the pixels of the one before, and none is finer than the sky's own. */
    public static List<Grid> of(SkyEstimate sky, Angle resolution, int leastPixels) {
        Grid own = sky.image().grid();
        double wanted = 2 * (Footprint.radius(sky.image(), HELD_SHARE).radians() + MARGIN * resolution.radians());
        int spare = (int) Math.max(0, own.width() - wanted / own.pixelSize().radians());
        int finest = own.width() - spare / Kernels.BLOCK * Kernels.BLOCK;
        Angle field = own.pixelSize().times(finest);
        double resolutions = field.radians() / resolution.radians();
        double usual =
                Math.min(MOST_USUAL_PIXELS, Kernels.BLOCK * Math.rint(USUAL_SAMPLING * resolutions / Kernels.BLOCK));
        double fewest = Math.max(usual, GriddedData.COARSE_SAMPLING * resolutions);
        List<Grid> grids = new ArrayList<>();
        for (double width = Math.max(leastPixels, fewest); width + Kernels.BLOCK < finest; width *= Math.sqrt(2)) {
            Grid grid = Grid.square(Kernels.roundUp((int) width, Kernels.BLOCK), field);
            if (grid.width() >= MOST_USUAL_PIXELS || lossOn(grid, sky.image()) < MOST_LOSS) {
                grids.add(grid);
            }
        }
        grids.add(Grid.of(finest, finest, own.pixelSize()));
        return grids;
    }

    /** How much an image changes on its way to a grid and back, over its norm. */
    private static double lossOn(Grid grid, Image image) {
        double[] pixels = image.toArray();
        double[] change = new Projection(grid, image.grid())
                .of(new Projection(image.grid(), grid).of(image))
                .toArray();
        Kernels.BEST.addScaled(change, -1, pixels, change);
        return Math.sqrt(Kernels.BEST.dot(change, change) / Kernels.BEST.dot(pixels, pixels));
    }
}
