package org.cloister.report.internal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Pixels as a PNG file. Java's own encoder would load the desktop's native libraries, which servers may lack and which
 * take longer to start than this takes to run.
 */
public final class PngFile {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final byte[] EIGHT_BIT_INDEXED = {8, 3, 0, 0, 0};
    private static final byte[] EIGHT_BIT_COLOUR = {8, 2, 0, 0, 0};
    private static final byte DIFFERENCE_FROM_LEFT = 1;
    private static final byte PER_METRE = 1;
    private static final double METRES_PER_INCH = 0.0254;

    private final ByteArrayOutputStream file = new ByteArrayOutputStream();

    private PngFile(int width, int height, byte[] kind) {
        file.writeBytes(SIGNATURE);
        chunk(
                "IHDR",
                ByteBuffer.allocate(13).putInt(width).putInt(height).put(kind).array());
    }

    /** From indices into a palette of red, green and blue, by rows from the top. */
    public static byte[] indexed(int width, byte[] indices, byte[] palette) {
        PngFile png = new PngFile(width, indices.length / width, EIGHT_BIT_INDEXED);
        png.chunk("PLTE", palette);
        return png.finish(deflate(scanLines(indices, width, 1), Deflater.BEST_SPEED));
    }

    /** From each pixel's red, green and blue, with the size at which to print them. */
    public static byte[] inColour(int width, byte[] rgb, int dotsPerInch) {
        PngFile png = new PngFile(width, rgb.length / (3 * width), EIGHT_BIT_COLOUR);
        int dots = (int) Math.round(dotsPerInch / METRES_PER_INCH);
        png.chunk(
                "pHYs",
                ByteBuffer.allocate(9).putInt(dots).putInt(dots).put(PER_METRE).array());
        return png.finish(deflate(scanLines(rgb, 3 * width, 3), Deflater.DEFAULT_COMPRESSION));
    }

    public static byte[] deflate(byte[] bytes, int effort) {
        Deflater deflater = new Deflater(effort);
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

    private static byte[] scanLines(byte[] bytes, int perLine, int perPixel) {
        byte[] lines = new byte[bytes.length + bytes.length / perLine];
        for (int from = 0, to = 0; from < bytes.length; from += perLine) {
            lines[to++] = DIFFERENCE_FROM_LEFT;
            for (int i = 0; i < perLine; i++) {
                lines[to++] = (byte) (bytes[from + i] - (i < perPixel ? 0 : bytes[from + i - perPixel]));
            }
        }
        return lines;
    }

    private byte[] finish(byte[] packed) {
        chunk("IDAT", packed);
        chunk("IEND", new byte[0]);
        return file.toByteArray();
    }

    private void chunk(String type, byte[] content) {
        ByteBuffer chunk = ByteBuffer.allocate(3 * Integer.BYTES + content.length);
        chunk.putInt(content.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(content);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), Integer.BYTES, chunk.position() - Integer.BYTES);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
