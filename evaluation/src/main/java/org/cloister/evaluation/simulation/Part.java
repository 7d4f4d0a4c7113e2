package org.cloister.evaluation.simulation;

import org.cloister.api.Grid;

/** A component with its flux in Jy and its offset in radians. */
record Part(Component shape, double fluxJy, double east, double north) {
    /** Drawing reaches further than framing does, so that no edge shows on a log scale. */
    private static final double DRAWN_REACHES = 1.5;

    /** A shape that is narrower than a pixel is still drawn over its neighbours. */
    private static final int MARGIN_PIXELS = 3;

    /** Bounds the time to normalize a shape that is far wider than the frame. */
    private static final int MOST_SUMMED_ACROSS = 512;

    /** A part at a distance in the direction of a position angle, east of north. */
    static Part polar(Component shape, double fluxJy, double distance, double positionAngle) {
        return new Part(shape, fluxJy, distance * Math.sin(positionAngle), distance * Math.cos(positionAngle));
    }

    /** Adds the flux that falls within the frame. */
    void draw(Grid grid, double[] pixels) {
        double pixel = grid.pixelSize().radians();
        double reach = DRAWN_REACHES * shape.reach() / pixel + MARGIN_PIXELS;
        double column = (east - grid.eastRadians(0)) / pixel;
        double row = (north - grid.northRadians(0)) / pixel;
        double scale = fluxJy / sum(column, row, reach, pixel);
        for (int y = (int) Math.max(0, row - reach); y < Math.min(grid.height(), row + reach); y++) {
            for (int x = (int) Math.max(0, column - reach); x < Math.min(grid.width(), column + reach); x++) {
                pixels[y * grid.width() + x] +=
                        scale * shape.brightness((x - column) * pixel, (y - row) * pixel, pixel);
            }
        }
    }

    /** The brightness summed over an endless frame; a shape of very many pixels is summed in strides. */
    private double sum(double column, double row, double reach, double pixel) {
        double stride = Math.ceil(2 * reach / MOST_SUMMED_ACROSS);
        int steps = (int) Math.ceil(reach / stride);
        double sum = 0;
        for (int y = -steps; y <= steps; y++) {
            for (int x = -steps; x <= steps; x++) {
                sum += shape.brightness(
                        (x * stride - column % 1) * pixel, (y * stride - row % 1) * pixel, stride * pixel);
            }
        }
        return sum * stride * stride;
    }
}
