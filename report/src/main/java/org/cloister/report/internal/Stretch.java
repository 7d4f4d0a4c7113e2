package org.cloister.report.internal;

import java.util.Arrays;
import org.cloister.api.Image;

/** Chooses how an image's brightness is turned into colour. */
public final class Stretch {
    /** A pixel is seen on a linear scale from about this share of the peak. */
    private static final double VISIBLE = 0.05;

    /** A frame with a smaller share of visible pixels looks empty. A source that fills its field has a tenth. */
    private static final double EMPTY = 0.01;

    /** In a smaller frame even one pixel is a patch on the screen. */
    private static final int LEAST_PIXELS_ACROSS = 128;

    /** A log scale may leave this share of the flux dark: less than the faintest companions that are found. */
    static final double UNSEEN_FLUX = 1e-3;

    private static final int FEWEST_DECADES = 3;

    /** Fainter pixels hold the prior's floor, and not the sky. */
    private static final int MOST_DECADES = 5;

    private Stretch() {}

    /** Whether a linear scale would show next to nothing of a wide frame. */
    public static boolean looksEmpty(Image image) {
        if (Math.max(image.grid().width(), image.grid().height()) < LEAST_PIXELS_ACROSS) {
            return false;
        }
        double[] pixels = image.toArray();
        double peak = peakOf(pixels);
        return peak > 0
                && Arrays.stream(pixels).filter(pixel -> pixel > VISIBLE * peak).count() < EMPTY * pixels.length;
    }

    /** The span of a log scale on which nearly all the flux lies a decade above black. */
    static int decades(Image image) {
        double[] pixels = image.toArray();
        double peak = peakOf(pixels);
        double flux = image.fluxJy();
        for (int decades = FEWEST_DECADES; decades < MOST_DECADES; decades++) {
            double dim = peak * Math.pow(10, 1 - decades);
            if (Arrays.stream(pixels).filter(pixel -> pixel < dim).sum() < UNSEEN_FLUX * flux) {
                return decades;
            }
        }
        return MOST_DECADES;
    }

    /** The image on that scale, from 0 for black to 1 at the peak. */
    static Image logarithmic(Image image) {
        double[] pixels = image.toArray();
        double peak = peakOf(pixels);
        int decades = decades(image);
        Arrays.setAll(pixels, i -> pixels[i] > 0 ? Math.max(0, 1 + Math.log10(pixels[i] / peak) / decades) : 0);
        return image.withPixels(pixels);
    }

    private static double peakOf(double[] pixels) {
        return Arrays.stream(pixels).max().orElseThrow();
    }
}
