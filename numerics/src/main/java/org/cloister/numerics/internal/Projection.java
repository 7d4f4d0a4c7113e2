package org.cloister.numerics.internal;

import java.util.Arrays;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/**
 * Redraws images on another grid with the same centre. A pixel is a triangle two pixels wide, and the new ones are the
 * least-squares fit to the old ones. Unlike interpolation, that keeps the visibilities which both grids resolve.
 */
public final class Projection {
    /** Points to a pixel of the finer grid, by which overlaps are summed. */
    private static final int POINTS = 16;

    private final Grid from;
    private final Grid to;
    private final Matrix across;
    private final Matrix down;

    public Projection(Grid from, Grid to) {
        this.from = from;
        this.to = to;
        double ratio = from.pixelSize().radians() / to.pixelSize().radians();
        across = weights(from.width(), to.width(), ratio);
        down = weights(from.height(), to.height(), ratio).transposed();
    }

    /** No pixel turns negative, and the flux is kept. */
    public Image of(Image image) {
        if (from.equals(to)) {
            return image;
        }
        Matrix half = Matrix.zeros(from.height(), to.width());
        Kernels.BEST.multiply(Matrix.over(image.toArray(), from.height(), from.width()), across, half);
        double[] pixels = new double[to.size()];
        Kernels.BEST.multiply(down, half, Matrix.over(pixels, to.height(), to.width()));
        Arrays.setAll(pixels, i -> Math.max(0, pixels[i]));
        return Image.of(to, pixels).withHeader(image.header()).withFluxJy(image.fluxJy());
    }

    /** One row for each old pixel, which is so many new ones wide. */
    private static Matrix weights(int oldCount, int newCount, double ratio) {
        Matrix weights = Matrix.zeros(oldCount, newCount);
        int points = (int) Math.ceil(POINTS * Math.max(1, ratio));
        for (int old = 0; old < oldCount; old++) {
            double middle = (old - (oldCount - 1) / 2.0) * ratio + (newCount - 1) / 2.0;
            double[] overlaps = new double[newCount];
            for (int point = -points; point < points; point++) {
                double offset = (point + 0.5) / points;
                double place = middle + ratio * offset;
                int left = (int) Math.floor(place);
                for (int pixel = Math.max(0, left); pixel <= Math.min(newCount - 1, left + 1); pixel++) {
                    overlaps[pixel] += (1 - Math.abs(offset)) / points * (1 - Math.abs(place - pixel));
                }
            }
            separate(overlaps);
            System.arraycopy(overlaps, 0, weights.data(), weights.index(old, 0), newCount);
        }
        return weights;
    }

    /** Solves for the triangles that have some overlaps, given that each overlaps itself by 4/6 and the next by 1/6. */
    private static void separate(double[] values) {
        double[] pivots = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            pivots[i] = 4 - (i == 0 ? 0 : 1 / pivots[i - 1]);
            values[i] = (6 * values[i] - (i == 0 ? 0 : values[i - 1])) / pivots[i];
        }
        for (int i = values.length - 2; i >= 0; i--) {
            values[i] -= values[i + 1] / pivots[i];
        }
    }
}
