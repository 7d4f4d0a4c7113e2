package org.cloister.api.plugin;

import java.util.Arrays;
import org.cloister.api.Grid;

/** The image under evaluation, stored as its {@link Grid} describes. Its arrays are lent for reading only. */
public interface ModelImage {
    /** What {@link #logPixels} holds where a pixel is zero. It is finite, so that I · ln I is 0 there. */
    double LOG_OF_ZERO = -750;

    /** The pixels in Jy, none negative. */
    double[] pixels();

    /** The pixels' natural logarithms, which most image models know for free. */
    double[] logPixels();

    /** A copy of the pixels, with their logarithms worked out. */
    static ModelImage of(double[] pixelsJy) {
        double[] pixels = pixelsJy.clone();
        double[] logs = Arrays.stream(pixels)
                .map(pixel -> pixel > 0 ? Math.log(pixel) : LOG_OF_ZERO)
                .toArray();
        return new ModelImage() {
            @Override
            public double[] pixels() {
                return pixels;
            }

            @Override
            public double[] logPixels() {
                return logs;
            }
        };
    }
}
