package org.cloister.report.internal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/**
 * An image as a PNG of indexed colours: east left, north up, and coloured from zero to the peak. Java's own
 * encoder would load the desktop's native libraries, which servers may lack and which take longer to start than this
 * takes to run.
 */
public final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final byte[] EIGHT_BIT_INDEXED = {8, 3, 0, 0, 0};
    private static final byte DIFFERENCE_FROM_LEFT = 1;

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
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        chunk(
                file,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put(EIGHT_BIT_INDEXED)
                        .array());
        chunk(file, "PLTE", Palette.INFERNO.rgb());
        chunk(file, "IDAT", deflate(scanLines(source, marks, width, height)));
        chunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    private static byte[] scanLines(Image source, List<Mark> marks, int width, int height) {
        Enlargement picture = new Enlargement(source, width, height);
        double zoom = (double) width / source.grid().width();
        byte[] lines = new byte[(width + 1) * height];
        double[] row = new double[width];
        for (int line = 0; line < height; line++) {
            picture.fillRow(height - 1 - line, row);
            for (Mark mark : marks) {
                drawRing(
                        row,
                        zoom * Frames.column(source, mark),
                        zoom * Frames.row(source, mark) - (height - line - 0.5));
            }
            encodeEastToWest(row, lines, line * (width + 1));
        }
        return lines;
    }

    private static void drawRing(double[] row, double column, double rowsAway) {
        if (Math.abs(rowsAway) > RING_RADIUS + 1) {
            return;
        }
        for (int i = 0; i < row.length; i++) {
            row[i] = Math.max(row[i], 1 - Math.abs(Math.hypot(i + 0.5 - column, rowsAway) - RING_RADIUS));
        }
    }

    private static void encodeEastToWest(double[] row, byte[] lines, int start) {
        lines[start] = DIFFERENCE_FROM_LEFT;
        int previous = 0;
        for (int i = 1; i <= row.length; i++) {
            int level = Math.max(0, Math.min(Palette.SIZE - 1, (int) (row[row.length - i] * Palette.SIZE)));
            lines[start + i] = (byte) (level - previous);
            previous = level;
        }
    }

    private static byte[] deflate(byte[] bytes) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(bytes);
        deflater.finish();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 14];
        while (!deflater.finished()) {
            packed.write(buffer, 0, deflater.deflate(buffer));
        }
        deflater.end();
        return packed.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream file, String type, byte[] content) {
        ByteBuffer chunk = ByteBuffer.allocate(3 * Integer.BYTES + content.length);
        chunk.putInt(content.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(content);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), Integer.BYTES, chunk.position() - Integer.BYTES);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
