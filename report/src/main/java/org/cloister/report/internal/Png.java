package org.cloister.report.internal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.numerics.internal.Filters;

/**
 * An image as a PNG of indexed colours: east left, north up, linear from zero to the peak. Java's own encoder would
 * load the desktop's native libraries, which servers may lack and which take longer to start than this takes to run.
 */
public final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final byte[] EIGHT_BIT_INDEXED = {8, 3, 0, 0, 0};
    private static final byte DIFFERENCE_FROM_LEFT = 1;

    private Png() {}

    /** The file's bytes, with so many pixels along the longer side. */
    public static byte[] of(Image image, int pixelsAcross) {
        Image source = binned(image, pixelsAcross);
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
        chunk(file, "PLTE", Palette.rgb());
        chunk(file, "IDAT", deflate(scanLines(new Enlargement(source, width, height), width, height)));
        chunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    /** The image itself, or the same field in fewer pixels if it is wider than the limit. */
    static Image binned(Image image, int mostAcross) {
        Grid grid = image.grid();
        int factor = (Math.max(grid.width(), grid.height()) + mostAcross - 1) / mostAcross;
        if (factor == 1) {
            return image;
        }
        return Filters.rebin(
                image,
                Grid.of(
                        (grid.width() + factor - 1) / factor,
                        (grid.height() + factor - 1) / factor,
                        grid.pixelSize().times(factor)));
    }

    private static byte[] scanLines(Enlargement picture, int width, int height) {
        byte[] lines = new byte[(width + 1) * height];
        double[] row = new double[width];
        for (int line = 0; line < height; line++) {
            picture.fillRow(height - 1 - line, row);
            encodeEastToWest(row, lines, line * (width + 1));
        }
        return lines;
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
