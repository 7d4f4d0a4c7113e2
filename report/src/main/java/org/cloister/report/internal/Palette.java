package org.cloister.report.internal;

import java.util.HexFormat;

/** The colours of a map, from its lowest value to its highest. */
public enum Palette {
    /**
     * Eleven even steps along Inferno, by Nathaniel Smith and Stéfan van der Walt (CC0). Its lightness rises evenly
     * from black, so that it reads the same in grey and to colour-blind eyes.
     */
    INFERNO("000004 160b39 420a68 6a176e 932667 bc3754 dd513a f37819 fca50a f6d746 fcffa4"),

    /** From white to black, for print. */
    GREY("ffffff 000000"),

    /** Blue through white to vermilion, for differences. */
    SIGNED("005296 ffffff b43c00"),

    /** Strong colours throughout, for lines over grey. */
    RAINBOW("5a2ca0 2166d8 00b4c8 30b040 e8b000 f06000 d00020"),

    /** Blue through pale yellow to red, for a quantity whose blanks are white. */
    BLUE_RED("283c96 5faad2 f5eba0 f08741 a00f28");

    /** The most that an indexed PNG holds. */
    static final int SIZE = 256;

    private final String stops;

    Palette(String stops) {
        this.stops = stops;
    }

    /** Red, green and blue for each level in turn. */
    public byte[] rgb() {
        byte[] known = HexFormat.of().parseHex(stops.replace(" ", ""));
        int steps = known.length / 3 - 1;
        byte[] rgb = new byte[3 * SIZE];
        for (int level = 0; level < SIZE; level++) {
            double position = level * (double) steps / (SIZE - 1);
            int below = Math.min((int) position, steps - 1);
            for (int channel = 0; channel < 3; channel++) {
                int from = Byte.toUnsignedInt(known[3 * below + channel]);
                int to = Byte.toUnsignedInt(known[3 * (below + 1) + channel]);
                rgb[3 * level + channel] = (byte) Math.round(from + (position - below) * (to - from));
            }
        }
        return rgb;
    }

    String hex() {
        return HexFormat.of().formatHex(rgb());
    }
}
