package org.cloister.numerics.internal;

import java.util.Arrays;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/** Resamples images by cubic B-spline interpolation, with the sky outside the frame taken as zero. */
public final class Spline {
    /** The pole of the filter that turns samples into spline coefficients. */
    private static final double POLE = Math.sqrt(3) - 2;

    /** The coefficients fall by the pole with each pixel beyond the frame, to 10⁻⁷ after this many. */
    private static final int MARGIN = 12;

    /** Interpolating at wider steps than this, in old pixels, would miss flux between the points. */
    private static final double WIDEST_STEP = 1.25;

    private Spline() {}

    /** The image in Jy per new pixel, on a grid whose centre lies this many radians from the image's own. */
    public static Image resample(Image image, Grid grid, double east, double north) {
        Grid old = image.grid();
        double pixel = old.pixelSize().radians();
        double step = grid.pixelSize().radians() / pixel;
        if (step > WIDEST_STEP) {
            return resample(Filters.rebin(image, cover(old, grid.pixelSize())), grid, east, north);
        }
        if (grid.equals(old) && east == 0 && north == 0) {
            return image;
        }
        double firstColumn = (grid.eastRadians(0) + east - old.eastRadians(0)) / pixel;
        double firstRow = (grid.northRadians(0) + north - old.northRadians(0)) / pixel;
        double[] once = resampleRowsAndTranspose(image.toArray(), old.width(), grid.width(), firstColumn, step);
        return Image.of(grid, resampleRowsAndTranspose(once, old.height(), grid.height(), firstRow, step));
    }

    /** A frame of other pixels that holds all of this one, with the half pixel that interpolation spreads it by. */
    public static Grid cover(Grid grid, Angle pixelSize) {
        if (pixelSize.equals(grid.pixelSize())) {
            return grid;
        }
        double ratio = grid.pixelSize().radians() / pixelSize.radians();
        return Grid.of(
                (int) Math.ceil((grid.width() + 1) * ratio), (int) Math.ceil((grid.height() + 1) * ratio), pixelSize);
    }

    private static double[] resampleRowsAndTranspose(
            double[] pixels, int width, int newWidth, double first, double step) {
        int height = pixels.length / width;
        double[] result = new double[newWidth * height];
        double[] line = new double[width + 2 * MARGIN];
        for (int row = 0; row < height; row++) {
            Arrays.fill(line, 0);
            System.arraycopy(pixels, row * width, line, MARGIN, width);
            toCoefficients(line);
            for (int column = 0; column < newWidth; column++) {
                result[column * height + row] = step * valueAt(line, MARGIN + first + column * step);
            }
        }
        return result;
    }

    private static void toCoefficients(double[] line) {
        for (int i = 1; i < line.length; i++) {
            line[i] += POLE * line[i - 1];
        }
        double next = 0;
        for (int i = line.length - 1; i >= 0; i--) {
            next = POLE * (next - 6 * line[i]);
            line[i] = next;
        }
    }

    private static double valueAt(double[] coefficients, double position) {
        if (position < 1 || position >= coefficients.length - 2) {
            return 0;
        }
        int i = (int) position;
        double t = position - i;
        double s = 1 - t;
        return (coefficients[i - 1] * s * s * s
                        + coefficients[i] * (4 - 3 * t * t * (1 + s))
                        + coefficients[i + 1] * (4 - 3 * s * s * (1 + t))
                        + coefficients[i + 2] * t * t * t)
                / 6;
    }
}
