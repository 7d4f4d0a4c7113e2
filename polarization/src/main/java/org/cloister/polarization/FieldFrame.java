package org.cloister.polarization;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.plugin.ImageContext;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.GaussianField;

/**
 * The pixels over which the fractional polarisation varies. Its modes are limited in number, so in a wide image they
 * are spent on the box that holds the emission. Outside it, a pixel is as the nearest within.
 */
final class FieldFrame {
    /** Twice as fine as the data see, since a bright source is resolved beyond its beam. */
    private static final double MOST_CYCLES_PER_RESOLUTION = 2;

    /** It bounds the memory that the modes take. An image of no more resolutions than this is its own frame. */
    private static final double MOST_CYCLES_ACROSS = 27;

    /** The box holds all that is over this share of the peak, below which polarisation is seldom measured. */
    private static final double FAINTEST = 0.003;

    private final ImageContext image;
    private final Grid box;
    private final int left;
    private final int bottom;

    FieldFrame(ImageContext image) {
        this.image = image;
        Grid grid = image.grid();
        boolean isWide = Math.max(grid.width(), grid.height()) > MOST_CYCLES_ACROSS * image.pixelsPerResolution();
        double[] smooth = Filters.blur(image.prior(), isWide ? image.resolution() : Angle.ZERO)
                .toArray();
        double least = isWide ? FAINTEST * Arrays.stream(smooth).max().orElseThrow() : 0;
        int[] bright = IntStream.range(0, smooth.length)
                .filter(i -> smooth[i] >= least)
                .toArray();
        IntSummaryStatistics columns =
                Arrays.stream(bright).map(i -> i % grid.width()).summaryStatistics();
        IntSummaryStatistics rows =
                Arrays.stream(bright).map(i -> i / grid.width()).summaryStatistics();
        left = columns.getMin();
        bottom = rows.getMin();
        box = Grid.of(columns.getMax() - left + 1, rows.getMax() - bottom + 1, grid.pixelSize());
    }

    /** A field on the box. */
    GaussianField field(double lengthResolutions) {
        double finest = Math.max(
                image.pixelsPerResolution() / MOST_CYCLES_PER_RESOLUTION,
                Math.max(box.width(), box.height()) / MOST_CYCLES_ACROSS);
        return GaussianField.withAllModes(
                box, lengthResolutions * image.pixelsPerResolution(), GaussianField.USUAL_SLOPE, finest);
    }

    int size() {
        return box.size();
    }

    /** For each of the image's pixels, the nearest of the box's. */
    int[] places() {
        int width = image.grid().width();
        return IntStream.range(0, image.grid().size())
                .map(i -> Math.max(0, Math.min(box.height() - 1, i / width - bottom)) * box.width()
                        + Math.max(0, Math.min(box.width() - 1, i % width - left)))
                .toArray();
    }
}
