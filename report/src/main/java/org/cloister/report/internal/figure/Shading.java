package org.cloister.report.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloister.api.Image;
import org.cloister.report.internal.Enlargement;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Palette;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Words;

/**
 * How a map's values become colours, and what its bar says.
 *
 * @param label the quantity and its unit
 * @param low the pixel value that gets the palette's first colour
 * @param high the one that gets its last
 * @param factor from a pixel's value to the label's unit
 */
record Shading(String label, double low, double high, double factor, Stretch stretch, Palette palette) {
    /** The last of a palette's 256 entries is kept white, for blanks. */
    private static final int BLANK = 255;

    private static final int MOST_DECADES = 6;

    /** From 0 to 1; NaN for a blank. */
    double level(double value) {
        return Double.isNaN(value) ? value : stretch.level((value - low) / (high - low));
    }

    /** As 0xRRGGBB, for each of the 256 indices. */
    int[] colours() {
        byte[] rgb = rgb();
        int[] colours = new int[rgb.length / 3];
        Arrays.setAll(colours, i -> (rgb[3 * i] & 0xff) << 16 | (rgb[3 * i + 1] & 0xff) << 8 | (rgb[3 * i + 2] & 0xff));
        return colours;
    }

    static int index(double level) {
        return Double.isNaN(level) ? BLANK : (int) Math.round(Math.max(0, Math.min(1, level)) * (BLANK - 1));
    }

    /** Whether empty sky is dark, so that what is drawn over it must be white. */
    boolean isDark() {
        return palette == Palette.INFERNO;
    }

    /** A map in so many dots, east to the left. It is smoothly enlarged, or thinned so that its peaks stay. */
    Drawing.Raster raster(Image map, int width, int height) {
        Image fitting = Frames.keepingPeaks(map, Math.max(width, height));
        Image levels = fitting.withPixels(
                Arrays.stream(fitting.toArray()).map(this::level).toArray());
        Enlargement smooth = new Enlargement(levels, width, height);
        byte[] indices = new byte[width * height];
        double[] row = new double[width];
        for (int up = 0; up < height; up++) {
            smooth.fillRow(up, row);
            for (int column = 0; column < width; column++) {
                // Beside a blank there is no curve through the pixels.
                double level = Double.isNaN(row[column])
                        ? levels.pixelJy((int) ((column + 0.5) * levels.grid().width() / width), (int)
                                ((up + 0.5) * levels.grid().height() / height))
                        : row[column];
                indices[(height - up) * width - 1 - column] = (byte) index(level);
            }
        }
        return new Drawing.Raster(width, height, indices, rgb());
    }

    /** Every colour in turn, from the left or from the bottom. */
    Drawing.Raster ramp(boolean upright) {
        byte[] indices = new byte[BLANK];
        for (int i = 0; i < BLANK; i++) {
            indices[upright ? BLANK - 1 - i : i] = (byte) i;
        }
        return new Drawing.Raster(upright ? 1 : BLANK, upright ? BLANK : 1, indices, rgb());
    }

    /** Round values in the label's unit, at least a share of the bar apart. The roundest are kept. */
    List<Double> ticks(double leastGap) {
        if (stretch.scale() == Stretch.Scale.LINEAR) {
            return RoundNumbers.multiples(
                    RoundNumbers.atLeast(leastGap * factor * (high - low)), factor * low, factor * high);
        }
        boolean isLog = stretch.scale() == Stretch.Scale.LOG;
        List<Double> ticks = new ArrayList<>(isLog ? List.of() : List.of(0.0));
        double top = Math.pow(10, Math.floor(Math.log10(factor * high)));
        for (int digit : hasDecadesAlone(stretch) ? new int[] {1} : new int[] {1, 5, 2}) {
            for (int decade = 0; decade < MOST_DECADES; decade++) {
                double value = digit * top / Math.pow(10, decade);
                double place = level(value / factor);
                if (value <= factor * high
                        && place > 0
                        && ticks.stream().allMatch(other -> Math.abs(level(other / factor) - place) > leastGap)) {
                    ticks.add(value);
                }
            }
        }
        return ticks;
    }

    /** A tick's number. A log scale of several decades has only powers of ten. */
    String text(double tick) {
        return hasDecadesAlone(stretch)
                ? "10" + Words.superscript((int) Math.round(Math.log10(tick)))
                : RoundNumbers.plain(tick);
    }

    static boolean hasDecadesAlone(Stretch stretch) {
        return stretch.scale() == Stretch.Scale.LOG && stretch.faint() < 0.01;
    }

    private byte[] rgb() {
        byte[] rgb = palette.rgb();
        Arrays.fill(rgb, 3 * BLANK, rgb.length, (byte) 0xff);
        return rgb;
    }
}
