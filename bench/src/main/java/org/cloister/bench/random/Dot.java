package org.cloister.bench.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/** A point of flux, at a place in radians. A list of them stands for a sky however wide and empty it is. */
record Dot(double east, double north, double flux) {
    /** All the pixels of the largest image that are fainter than this share hold under 0.1% of its flux. */
    private static final double NEGLIGIBLE = 2e-10;

    private static final int MOST_PIXELS_OF_A_PIECE = 501;

    /** Bounds the work on an image whose pixels are many beams wide. */
    private static final int MOST_DOTS = 8_000_000;

    /** The pixels as shares of the flux, about the frame's centre. Those wider than the spacing are split evenly. */
    static List<Dot> of(Image image, double widestSpacing) {
        Grid grid = image.grid();
        double[] pixels = image.withFluxJy(1).toArray();
        double pixel = grid.pixelSize().radians();
        long lit = Arrays.stream(pixels)
                .filter(share -> Math.abs(share) > NEGLIGIBLE)
                .count();
        int split = (int) Math.max(1, Math.min(Math.ceil(pixel / widestSpacing), Math.sqrt((double) MOST_DOTS / lit)));
        List<Dot> dots = new ArrayList<>();
        for (int i = 0; i < pixels.length; i++) {
            for (int k = 0; k < split * split && Math.abs(pixels[i]) > NEGLIGIBLE; k++) {
                int column = k % split;
                int row = k / split;
                dots.add(new Dot(
                        grid.eastRadians(i % grid.width()) + pixel * ((column + 0.5) / split - 0.5),
                        grid.northRadians(i / grid.width()) + pixel * ((row + 0.5) / split - 0.5),
                        pixels[i] / (split * split)));
            }
        }
        return dots;
    }

    /** A piece of the truth as shares of a total flux, with dots as close as the spacing where so many fit. */
    static List<Dot> of(Piece piece, double totalJy, double spacing) {
        double field = 4 * piece.radius() + 10 * spacing;
        int pixels = Math.min(MOST_PIXELS_OF_A_PIECE, (int) (field / spacing) | 1);
        Image drawn = piece.shape().toImage(Grid.square(pixels, Angle.ofRadians(field)));
        return of(drawn, Double.POSITIVE_INFINITY).stream()
                .map(dot -> new Dot(
                        dot.east + piece.east(), dot.north + piece.north(), dot.flux * piece.fluxJy() / totalJy))
                .toList();
    }

    static List<Dot> moved(List<Dot> dots, Dot shift) {
        return dots.stream()
                .map(dot -> new Dot(dot.east + shift.east, dot.north + shift.north, dot.flux))
                .toList();
    }
}
