package org.cloister.numerics.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/** Smoothing and moving images. The sky outside the frame is taken as zero. */
public final class Filters {
    /** A Gaussian's full width at half maximum over its σ: √(8 ln 2). */
    public static final double FWHM_PER_SIGMA = Math.sqrt(8 * Math.log(2));

    /** Beyond six σ a Gaussian is under 2·10⁻⁸ of its peak. */
    private static final double REACH_SIGMAS = 6;

    private Filters() {}

    /** Convolves with a circular Gaussian. What spreads out of the frame is lost. */
    public static Image blur(Image image, Angle fwhm) {
        Grid grid = image.grid();
        double sigma = fwhm.radians() / grid.pixelSize().radians() / FWHM_PER_SIGMA;
        if (sigma <= 0) {
            return image;
        }
        int reach = (int) Math.min(Math.ceil(REACH_SIGMAS * sigma), Math.max(grid.width(), grid.height()));
        double[] taps = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(i -> Math.exp(-0.5 * (i / sigma) * (i / sigma)))
                .toArray();
        double sum = Arrays.stream(taps).sum();
        Arrays.setAll(taps, i -> taps[i] / sum);
        double[] once = convolveRowsAndTranspose(image.toArray(), grid.width(), taps);
        return image.withPixels(convolveRowsAndTranspose(once, grid.height(), taps));
    }

    /** Moves the image by whole pixels, to the east and to the north. */
    public static Image shift(Image image, int columns, int rows) {
        Grid grid = image.grid();
        double[] moved = new double[grid.size()];
        for (int row = Math.max(0, rows); row < grid.height() + Math.min(0, rows); row++) {
            for (int column = Math.max(0, columns); column < grid.width() + Math.min(0, columns); column++) {
                moved[row * grid.width() + column] = image.pixelJy(column - columns, row - rows);
            }
        }
        return image.withPixels(moved);
    }

    /** Whether no neighbour is higher than a pixel, which must not be in the first or the last row. */
    public static boolean isSummit(double[] map, int i, int width) {
        for (int row = i - width; row <= i + width; row += width) {
            if (map[row - 1] > map[i] || map[row] > map[i] || map[row + 1] > map[i]) {
                return false;
            }
        }
        return i % width > 0 && i % width < width - 1;
    }

    /** The flux-weighted mean position, as pixels east and north of the centre. */
    public static double[] centroid(Image image) {
        Grid grid = image.grid();
        double scale = 1 / (image.fluxJy() * grid.pixelSize().radians());
        double[] mean = new double[2];
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                mean[0] += scale * image.pixelJy(column, row) * grid.eastRadians(column);
                mean[1] += scale * image.pixelJy(column, row) * grid.northRadians(row);
            }
        }
        return mean;
    }

    /**
     * Moves flux onto another grid with the same centre: each new pixel gets the share of every old pixel that it
     * covers. Flux is kept, and nothing turns negative.
     */
    public static Image rebin(Image image, Grid grid) {
        Grid old = image.grid();
        double ratio = grid.pixelSize().radians() / old.pixelSize().radians();
        double[] once = rebinRowsAndTranspose(image.toArray(), old.width(), grid.width(), ratio);
        return Image.of(grid, rebinRowsAndTranspose(once, old.height(), grid.height(), ratio))
                .withHeader(image.header());
    }

    private static double[] convolveRowsAndTranspose(double[] pixels, int width, double[] taps) {
        int height = pixels.length / width;
        int reach = taps.length / 2;
        double[] result = new double[pixels.length];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                result[column * height + row] = dot(
                        pixels,
                        row * width,
                        Math.max(0, column - reach),
                        Math.min(width, column + reach + 1),
                        taps,
                        reach - column);
            }
        }
        return result;
    }

    private static double dot(double[] pixels, int rowStart, int from, int to, double[] taps, int tapOffset) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += pixels[rowStart + i] * taps[tapOffset + i];
        }
        return sum;
    }

    private static double[] rebinRowsAndTranspose(double[] pixels, int width, int newWidth, double ratio) {
        int height = pixels.length / width;
        double[] result = new double[Math.multiplyExact(newWidth, height)];
        for (int column = 0; column < newWidth; column++) {
            double left = (column - newWidth / 2.0) * ratio + width / 2.0;
            for (int old = (int) Math.max(0, left); old < Math.min(width, left + ratio); old++) {
                double share = Math.min(old + 1, left + ratio) - Math.max(old, left);
                for (int row = 0; row < height; row++) {
                    result[column * height + row] += share * pixels[row * width + old];
                }
            }
        }
        return result;
    }
}
