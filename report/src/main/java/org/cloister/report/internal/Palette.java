package org.cloister.report.internal;

import java.util.HexFormat;

/** Colours whose lightness rises evenly from black, so that they read the same in grey and to colour-blind eyes. */
final class Palette {
    /** The most that an indexed PNG holds. */
    static final int SIZE = 256;

    /** Eleven even steps along Inferno, by Nathaniel Smith and Stéfan van der Walt (CC0). */
    private static final int[] STOPS = {
        0x000004, 0x160b39, 0x420a68, 0x6a176e, 0x932667, 0xbc3754, 0xdd513a, 0xf37819, 0xfca50a, 0xf6d746, 0xfcffa4
    };

    private Palette() {}

    /** Red, green and blue for each level in turn. */
    static byte[] rgb() {
        byte[] rgb = new byte[3 * SIZE];
        for (int level = 0; level < SIZE; level++) {
            double position = level * (STOPS.length - 1.0) / (SIZE - 1);
            int below = Math.min((int) position, STOPS.length - 2);
            for (int channel = 0; channel < 3; channel++) {
                int from = (STOPS[below] >> (16 - 8 * channel)) & 0xff;
                int to = (STOPS[below + 1] >> (16 - 8 * channel)) & 0xff;
                rgb[3 * level + channel] = (byte) Math.round(from + (position - below) * (to - from));
            }
        }
        return rgb;
    }

    static String hex() {
        return HexFormat.of().formatHex(rgb());
    }
}
