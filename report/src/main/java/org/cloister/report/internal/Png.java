package org.cloister.report.internal;

import java.util.List;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/** An image as a PNG of indexed colours: east left, north up, and coloured from zero to the peak. */
public final class Png {
    /** In the file's pixels: clear of a star inside it, and small beside the frame. */
    private static final double RING_RADIUS = 12;

    /** In a wider frame one pixel is drawn too small to notice. */
    private static final int PLAIN_PIXELS_ACROSS = 256;

    private Png() {}

    /** The file's bytes, with so many pixels along the longer side, on the scale that suits the image. */
    public static byte[] of(Image image, int pixelsAcross) {
        return of(image, pixelsAcross, Stretch.suiting(image), List.of());
    }

    /** The same on a given scale, with a ring round each mark. On a log scale small sources are swollen. */
    public static byte[] of(Image image, int pixelsAcross, Stretch stretch, List<Mark> marks) {
        Image levels = stretch.levels(Frames.binned(image, pixelsAcross));
        boolean swells = stretch.scale() == Stretch.Scale.LOG && isFine(levels.grid());
        return of(swells ? Frames.swollen(levels) : levels, pixelsAcross, marks);
    }

    static boolean isFine(Grid grid) {
        return Math.max(grid.width(), grid.height()) > PLAIN_PIXELS_ACROSS;
    }

    private static byte[] of(Image source, int pixelsAcross, List<Mark> marks) {
        Grid grid = source.grid();
        double zoom = (double) pixelsAcross / Math.max(grid.width(), grid.height());
        int width = (int) Math.max(1, Math.round(zoom * grid.width()));
        int height = (int) Math.max(1, Math.round(zoom * grid.height()));
        return PngFile.indexed(width, indices(source, marks, width, height), Palette.INFERNO.rgb());
    }

    private static byte[] indices(Image source, List<Mark> marks, int width, int height) {
        Enlargement picture = Enlargement.asShares(source, width, height);
        double zoom = (double) width / source.grid().width();
        byte[] indices = new byte[width * height];
        double[] row = new double[width];
        for (int line = 0; line < height; line++) {
            picture.fillRow(height - 1 - line, row);
            for (Mark mark : marks) {
                drawRing(
                        row,
                        zoom * Frames.column(source, mark),
                        zoom * Frames.row(source, mark) - (height - line - 0.5));
            }
            for (int i = 0; i < width; i++) {
                indices[line * width + i] =
                        (byte) Math.max(0, Math.min(Palette.SIZE - 1, (int) (row[width - 1 - i] * Palette.SIZE)));
            }
        }
        return indices;
    }

    private static void drawRing(double[] row, double column, double rowsAway) {
        if (Math.abs(rowsAway) > RING_RADIUS + 1) {
            return;
        }
        for (int i = 0; i < row.length; i++) {
            row[i] = Math.max(row[i], 1 - Math.abs(Math.hypot(i + 0.5 - column, rowsAway) - RING_RADIUS));
        }
    }
}
