package org.cloister.sky.movie;

import java.util.Arrays;
import org.cloister.api.Grid;
import org.cloister.api.plugin.ImageContext;

/**
 * Reads a pattern through one of a {@link Flow}'s maps. The pattern is a quadratic B-spline, which is never negative
 * and has a continuous slope, and is zero outside its grid. One instance serves one thread.
 */
final class Warp {
    /** Empty pixels on each side, so that the spline fades to nothing before its nine pixels leave the array. */
    private static final int MARGIN = 3;

    private final int width;
    private final int height;
    private final int stride;
    private final double pixelsPerResolution;
    private final double[] padded;
    private final double[] paddedGradient;

    Warp(ImageContext image) {
        Grid grid = image.grid();
        width = grid.width();
        height = grid.height();
        stride = width + 2 * MARGIN;
        pixelsPerResolution = image.pixelsPerResolution();
        padded = new double[stride * (height + 2 * MARGIN)];
        paddedGradient = new double[padded.length];
    }

    /** Adds the carried pattern to a frame. */
    void add(double[] pattern, double[] map, double[] frame) {
        pad(pattern);
        double[] toPadded = inPixels(map);
        for (int row = 0; row < height; row++) {
            double rowX = toPadded[1] * row + toPadded[2];
            double rowY = toPadded[4] * row + toPadded[5];
            for (int column = 0; column < width; column++) {
                double x = rowX + toPadded[0] * column;
                double y = rowY + toPadded[3] * column;
                if (isInside(x, y)) {
                    int at = ((int) y) * stride + (int) x;
                    double s = x - (int) x;
                    frame[row * width + column] +=
                            blend(y - (int) y, along(s, at - stride), along(s, at), along(s, at + stride));
                }
            }
        }
    }

    /** The chain rule of {@link #add}: overwrites the pattern's gradient, and returns the map's. */
    double[] pullBack(double[] pattern, double[] map, double[] frameGradient, double[] patternGradient) {
        pad(pattern);
        Arrays.fill(paddedGradient, 0);
        double[] toPadded = inPixels(map);
        double[] mapGradient = new double[map.length];
        for (int row = 0; row < height; row++) {
            double north = row - (height - 1) / 2.0;
            for (int column = 0; column < width; column++) {
                double x = toPadded[0] * column + toPadded[1] * row + toPadded[2];
                double y = toPadded[3] * column + toPadded[4] * row + toPadded[5];
                if (isInside(x, y)) {
                    pullBack(x, y, frameGradient[row * width + column], column - (width - 1) / 2.0, north, mapGradient);
                }
            }
        }
        for (int row = 0; row < height; row++) {
            System.arraycopy(paddedGradient, (row + MARGIN) * stride + MARGIN, patternGradient, row * width, width);
        }
        mapGradient[2] *= pixelsPerResolution;
        mapGradient[5] *= pixelsPerResolution;
        return mapGradient;
    }

    private void pullBack(double x, double y, double weight, double east, double north, double[] mapGradient) {
        int at = ((int) y) * stride + (int) x;
        double s = x - (int) x;
        double t = y - (int) y;
        spread(s, at - stride, weight * blend(t, 1, 0, 0));
        spread(s, at, weight * blend(t, 0, 1, 0));
        spread(s, at + stride, weight * blend(t, 0, 0, 1));
        double byX = weight * blend(t, slopeAlong(s, at - stride), slopeAlong(s, at), slopeAlong(s, at + stride));
        double byY = weight * slope(t, along(s, at - stride), along(s, at), along(s, at + stride));
        mapGradient[0] += byX * east;
        mapGradient[1] += byX * north;
        mapGradient[2] += byX;
        mapGradient[3] += byY * east;
        mapGradient[4] += byY * north;
        mapGradient[5] += byY;
    }

    /** From a column and a row to the padded array, in which a pixel covers one unit from its index. */
    private double[] inPixels(double[] map) {
        double middleX = (width - 1) / 2.0;
        double middleY = (height - 1) / 2.0;
        double[] scaled = map.clone();
        scaled[2] = map[2] * pixelsPerResolution - map[0] * middleX - map[1] * middleY + middleX + MARGIN + 0.5;
        scaled[5] = map[5] * pixelsPerResolution - map[3] * middleX - map[4] * middleY + middleY + MARGIN + 0.5;
        return scaled;
    }

    private boolean isInside(double x, double y) {
        return x >= 1 && x < stride - 1 && y >= 1 && y < height + 2 * MARGIN - 1;
    }

    private void pad(double[] pattern) {
        for (int row = 0; row < height; row++) {
            System.arraycopy(pattern, row * width, padded, (row + MARGIN) * stride + MARGIN, width);
        }
    }

    private double along(double share, int at) {
        return blend(share, padded[at - 1], padded[at], padded[at + 1]);
    }

    private double slopeAlong(double share, int at) {
        return slope(share, padded[at - 1], padded[at], padded[at + 1]);
    }

    private void spread(double share, int at, double value) {
        double before = value * (1 - share) * (1 - share) / 2;
        double after = value * share * share / 2;
        paddedGradient[at - 1] += before;
        paddedGradient[at] += value - before - after;
        paddedGradient[at + 1] += after;
    }

    /** The spline a share of the way across a pixel, from that pixel and its two neighbours. */
    private static double blend(double share, double before, double here, double after) {
        return here + ((1 - share) * (1 - share) * (before - here) + share * share * (after - here)) / 2;
    }

    private static double slope(double share, double before, double here, double after) {
        return (1 - share) * (here - before) + share * (after - here);
    }
}
