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
 * are spent on the box that holds the bright emission, and the rest of the image is squeezed.
 */
final class FieldFrame {
    /** Twice as fine as the data see, since a bright source is resolved beyond its beam. */
    private static final double MOST_CYCLES_PER_RESOLUTION = 2;

    /** It bounds the memory that the modes take. An image of no more resolutions than this is its own frame. */
    private static final double MOST_CYCLES_ACROSS = 27;

    /** The box holds all that is over this share of the peak. Fainter polarisation is seen only in broad patches. */
    private static final double FAINTEST = 0.003;

    /** Outside the box, so many of the image's pixels share one of the field's. */
    private static final int SQUEEZE = 8;

    private final ImageContext image;
    private final Grid frame;

    /** The field's column for each of the image's, and likewise its row. */
    private final int[] columns;

    private final int[] rows;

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
        columns = squeezed(Arrays.stream(bright).map(i -> i % grid.width()), grid.width());
        rows = squeezed(Arrays.stream(bright).map(i -> i / grid.width()), grid.height());
        frame = Grid.of(columns[columns.length - 1] + 1, rows[rows.length - 1] + 1, grid.pixelSize());
    }

    GaussianField field(double lengthResolutions) {
        double finest = Math.max(
                image.pixelsPerResolution() / MOST_CYCLES_PER_RESOLUTION,
                Math.max(frame.width(), frame.height()) / MOST_CYCLES_ACROSS);
        return GaussianField.withAllModes(
                frame, lengthResolutions * image.pixelsPerResolution(), GaussianField.USUAL_SLOPE, finest);
    }

    int size() {
        return frame.size();
    }

    /** For each of the image's pixels, the field's. */
    int[] places() {
        return IntStream.range(0, image.grid().size())
                .map(i -> rows[i / columns.length] * frame.width() + columns[i % columns.length])
                .toArray();
    }

    private static int[] squeezed(IntStream bright, int length) {
        IntSummaryStatistics box = bright.summaryStatistics();
        int[] places = new int[length];
        for (int i = 1; i < length; i++) {
            boolean advances = (i >= box.getMin() && i <= box.getMax()) || i % SQUEEZE == 0;
            places[i] = places[i - 1] + (advances ? 1 : 0);
        }
        return places;
    }
}
