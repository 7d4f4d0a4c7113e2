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

    /** A copy of the pixels. Their logarithms are worked out if they are asked for. */
    static ModelImage of(double[] pixelsJy) {
        double[] pixels = pixelsJy.clone();
        return new ModelImage() {
            private double[] logs = {};

            @Override
            public double[] pixels() {
                return pixels;
            }

            @Override
            public synchronized double[] logPixels() {
                if (logs.length < pixels.length) {
                    logs = new double[pixels.length];
                    Arrays.setAll(logs, i -> pixels[i] > 0 ? Math.log(pixels[i]) : LOG_OF_ZERO);
                }
                return logs;
            }
        };
    }
}
