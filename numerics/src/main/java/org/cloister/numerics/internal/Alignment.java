package org.cloister.numerics.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/** Brings images on one grid onto each other, since closure quantities leave the position free. */
public final class Alignment {
    /** Every shift is tried on a copy with at most this many pixels across. */
    private static final int COARSE_PIXELS = 32;

    private Alignment() {}

    /** The image moved to where it best overlaps the reference, to a fraction of a pixel. */
    public static Image onto(Image image, Image reference) {
        double[] shift = shiftOnto(image, reference);
        return shift(image, shift[0], shift[1]);
    }

    /** How far {@link #onto} moves it, in pixels to the east and to the north. */
    public static double[] shiftOnto(Image image, Image reference) {
        Grid grid = image.grid();
        int block = Kernels.blocks(Math.max(grid.width(), grid.height()), COARSE_PIXELS);
        Grid coarse = Grid.of(
                Kernels.blocks(grid.width(), block),
                Kernels.blocks(grid.height(), block),
                grid.pixelSize().times(block));
        int[] rough = new Overlap(Filters.rebin(image, coarse), Filters.rebin(reference, coarse))
                .bestNear(0, 0, COARSE_PIXELS / 2);
        Overlap overlap = new Overlap(image, reference);
        int[] best = overlap.bestNear(block * rough[0], block * rough[1], 1);
        for (int step = 0; step < block; step++) {
            int[] better = overlap.bestNear(best[0], best[1], 1);
            if (Arrays.equals(better, best)) {
                break;
            }
            best = better;
        }
        double[] fine = overlap.peakNear(best[0], best[1]);
        return new double[] {best[0] + fine[0], best[1] + fine[1]};
    }

    /** Moves an image east and north by any number of pixels, with cubic interpolation. No pixel turns negative. */
    public static Image shift(Image image, double columns, double rows) {
        return resample(image, image.grid(), columns, rows);
    }

    /** Interpolates an image onto another grid with the same centre. No pixel turns negative. */
    public static Image resample(Image image, Grid grid) {
        return grid.pixelSize().radians() > image.grid().pixelSize().radians()
                ? Filters.rebin(image, grid)
                : resample(image, grid, 0, 0);
    }

    private static Image resample(Image image, Grid grid, double columns, double rows) {
        Grid old = image.grid();
        double ratio = grid.pixelSize().radians() / old.pixelSize().radians();
        double[] once = interpolateRowsAndTranspose(image.toArray(), old.width(), grid.width(), ratio, columns);
        return Image.of(grid, interpolateRowsAndTranspose(once, old.height(), grid.height(), ratio, rows))
                .withHeader(image.header());
    }

    /** Catmull-Rom, but never below half of the linear value, so that a steep wing does not dip to zero. */
    private static double[] interpolateRowsAndTranspose(
            double[] pixels, int width, int newWidth, double ratio, double shift) {
        int height = pixels.length / width;
        double[] result = new double[newWidth * height];
        double[] near = new double[4];
        for (int column = 0; column < newWidth; column++) {
            double position = (column - (newWidth - 1) / 2.0) * ratio + (width - 1) / 2.0 - shift;
            int left = (int) Math.floor(position);
            double t = position - left;
            for (int row = 0; row < height; row++) {
                for (int k = 0; k < near.length; k++) {
                    near[k] = left - 1 + k >= 0 && left - 1 + k < width ? pixels[row * width + left - 1 + k] : 0;
                }
                double linear = near[1] + t * (near[2] - near[1]);
                double bend = (1 - t) * (near[0] - 2 * near[1] + near[2]) + t * (near[1] - 2 * near[2] + near[3]);
                result[column * height + row] = ratio * Math.max(linear / 2, linear - t * (1 - t) / 2 * bend);
            }
        }
        return result;
    }

    private static final class Overlap {
        private final double[] moving;
        private final double[] fixed;
        private final int width;
        private final int height;

        Overlap(Image image, Image reference) {
            moving = image.toArray();
            fixed = reference.toArray();
            width = image.grid().width();
            height = image.grid().height();
        }

        int[] bestNear(int columns, int rows, int reach) {
            int[] best = {columns, rows};
            double most = at(columns, rows);
            for (int north = rows - reach; north <= rows + reach; north++) {
                for (int east = columns - reach; east <= columns + reach; east++) {
                    double value = at(east, north);
                    if (value > most) {
                        most = value;
                        best = new int[] {east, north};
                    }
                }
            }
            return best;
        }

        /** One Newton step towards the peak, of at most a pixel. A slanted source couples the two axes. */
        double[] peakNear(int x, int y) {
            double slopeX = (at(x + 1, y) - at(x - 1, y)) / 2;
            double slopeY = (at(x, y + 1) - at(x, y - 1)) / 2;
            double bendX = at(x + 1, y) - 2 * at(x, y) + at(x - 1, y);
            double bendY = at(x, y + 1) - 2 * at(x, y) + at(x, y - 1);
            double twist = (at(x + 1, y + 1) - at(x + 1, y - 1) - at(x - 1, y + 1) + at(x - 1, y - 1)) / 4;
            double determinant = bendX * bendY - twist * twist;
            if (!(bendX < 0 && determinant > 0)) {
                return new double[2];
            }
            return DoubleStream.of(twist * slopeY - bendY * slopeX, twist * slopeX - bendX * slopeY)
                    .map(step -> Math.max(-1, Math.min(1, step / determinant)))
                    .toArray();
        }

        double at(int columns, int rows) {
            double sum = 0;
            for (int row = Math.max(0, rows); row < height + Math.min(0, rows); row++) {
                int first = row * width + Math.max(0, columns);
                sum += dot(first, first - rows * width - columns, width - Math.abs(columns));
            }
            return sum;
        }

        /** In two sums, so that each addition need not wait for the last. */
        private double dot(int inFixed, int inMoving, int count) {
            double even = 0;
            double odd = 0;
            int i = 0;
            for (; i + 1 < count; i += 2) {
                even += fixed[inFixed + i] * moving[inMoving + i];
                odd += fixed[inFixed + i + 1] * moving[inMoving + i + 1];
            }
            return even + odd + (i < count ? fixed[inFixed + i] * moving[inMoving + i] : 0);
        }
    }
}
