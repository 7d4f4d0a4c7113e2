package org.cloister.report.internal;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** An animated GIF in the {@link Palette}'s colours, which loops. Java's own encoder needs the desktop's libraries. */
final class Gif {
    /** Codes above the 256 colours: start the table afresh, and end the frame. */
    private static final int CLEAR = 256;

    private static final int END = 257;
    private static final int MOST_CODES = 4096;
    private static final int LONGEST_BLOCK = 255;

    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private final int width;
    private final int height;

    /** By a code and the next pixel, the code of the longer run; zero if it has none yet. */
    private final short[] runs = new short[MOST_CODES * Palette.SIZE];

    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    private int pendingBits;
    private int pendingCount;

    Gif(int width, int height) {
        this.width = width;
        this.height = height;
        text("GIF89a");
        shorts(width, height);
        bytes(0xf7, 0, 0); // One table of 256 colours follows.
        file.writeBytes(Palette.INFERNO.rgb());
        bytes(0x21, 0xff, 11);
        text("NETSCAPE2.0");
        bytes(3, 1, 0, 0, 0); // Loop for ever.
    }

    /** Adds a frame of levels, row by row from the top left, that is shown for some hundredths of a second. */
    void add(byte[] levels, int hundredths) {
        bytes(0x21, 0xf9, 4, 0);
        shorts(hundredths);
        bytes(0, 0, 0x2c);
        shorts(0, 0, width, height);
        bytes(0, Byte.SIZE);
        byte[] codes = compress(levels);
        for (int start = 0; start < codes.length; start += LONGEST_BLOCK) {
            int length = Math.min(LONGEST_BLOCK, codes.length - start);
            file.write(length);
            file.write(codes, start, length);
        }
        file.write(0);
    }

    byte[] finish() {
        file.write(';');
        return file.toByteArray();
    }

    /** Lempel, Ziv and Welch's method. A code is as wide as the highest one that is in the table. */
    private byte[] compress(byte[] levels) {
        packed.reset();
        Arrays.fill(runs, (short) 0);
        int highest = END;
        emit(CLEAR, highest);
        int run = levels[0] & 0xff;
        for (int i = 1; i < levels.length; i++) {
            int longer = run * Palette.SIZE + (levels[i] & 0xff);
            if (runs[longer] != 0) {
                run = runs[longer];
                continue;
            }
            emit(run, highest++);
            runs[longer] = (short) highest;
            if (highest == MOST_CODES - 1) {
                emit(CLEAR, highest);
                Arrays.fill(runs, (short) 0);
                highest = END;
            }
            run = levels[i] & 0xff;
        }
        emit(run, highest);
        emit(END, highest + 1);
        if (pendingCount > 0) {
            packed.write(pendingBits);
        }
        pendingBits = 0;
        pendingCount = 0;
        return packed.toByteArray();
    }

    private void emit(int code, int highest) {
        pendingBits |= code << pendingCount;
        for (pendingCount += Integer.SIZE - Integer.numberOfLeadingZeros(highest);
                pendingCount >= Byte.SIZE;
                pendingCount -= Byte.SIZE) {
            packed.write(pendingBits);
            pendingBits >>>= Byte.SIZE;
        }
    }

    private void text(String text) {
        file.writeBytes(text.getBytes(StandardCharsets.US_ASCII));
    }

    private void shorts(int... values) {
        Arrays.stream(values).forEach(value -> bytes(value, value >> Byte.SIZE));
    }

    private void bytes(int... values) {
        Arrays.stream(values).forEach(file::write);
    }
}
