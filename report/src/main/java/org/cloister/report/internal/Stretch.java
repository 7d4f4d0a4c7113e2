package org.cloister.report.internal;

import java.util.Arrays;
import org.cloister.api.Image;

/**
 * How brightness is turned into colour.
 *
 * @param faint a share of the peak: where a log scale reaches black, or where an asinh scale turns from linear to log
 */
public record Stretch(Scale scale, double faint) {
    public static final Stretch LINEAR = new Stretch(Scale.LINEAR, 0);

    /** A log scale may leave this share of the flux dark: less than the faintest companions that are found. */
    static final double UNSEEN_FLUX = 1e-3;

    /** A pixel is seen on a linear scale from about this share of the peak. */
    private static final double VISIBLE = 0.05;

    /** A frame with a smaller share of visible pixels looks empty. A source that fills its field has a tenth. */
    private static final double EMPTY = 0.01;

    /** Structure under this share of the peak is too dark to make out on a linear scale. */
    private static final double DIM = 0.1;

    /** A linear scale may leave this share of the flux dim. It leaves a tenth of a Gaussian's. */
    private static final double MOST_DIM_FLUX = 1.0 / 3;

    /** An asinh scale is linear through the faintest emission, which holds this share of the flux. */
    private static final double FLUX_UNDER_THE_KNEE = 0.15;

    /** The same where a core holds much of the flux, and the rest is what there is to see. */
    private static final double FLUX_UNDER_A_CORES_KNEE = 0.02;

    /** Noise up to so many σ stays dark on an asinh scale. */
    private static final double KNEE_SIGMAS = 3;

    /** In a smaller frame even one pixel is a patch on the screen. */
    private static final int LEAST_PIXELS_ACROSS = 128;

    private static final int FEWEST_DECADES = 3;

    /** Fainter pixels hold the prior's floor, and not the sky. */
    private static final int MOST_DECADES = 5;

    /** The curves that a reader can choose from. */
    public enum Scale {
        LINEAR,
        SQRT,
        ASINH,
        LOG
    }

    /** Log for a wide frame that would look empty, asinh if a linear scale would hide much flux, or else linear. */
    public static Stretch suiting(Image image) {
        if (looksEmpty(image)) {
            return of(Scale.LOG, image);
        }
        return fluxUnder(image.toArray(), DIM) > MOST_DIM_FLUX ? of(Scale.ASINH, image) : LINEAR;
    }

    /** That curve, as deep as the image's faint emission needs. */
    public static Stretch of(Scale scale, Image image) {
        return switch (scale) {
            case LINEAR, SQRT -> new Stretch(scale, 0);
            case ASINH ->
                new Stretch(
                        scale, knee(image.toArray(), hasCore(image) ? FLUX_UNDER_A_CORES_KNEE : FLUX_UNDER_THE_KNEE));
            case LOG -> new Stretch(scale, Math.pow(10, -decades(image.toArray())));
        };
    }

    /** The same for a map with so much noise in a pixel: a log scale ends at it, and asinh is linear through it. */
    public static Stretch of(Scale scale, Image image, double noiseJy) {
        Stretch plain = of(scale, image);
        double noise = Math.min(DIM, noiseJy / peakOf(image.toArray()));
        if (!(noiseJy > 0)) {
            return plain;
        }
        return new Stretch(scale, scale == Scale.LOG ? noise : Math.max(plain.faint, KNEE_SIGMAS * noise));
    }

    /** Whether a linear scale would show next to nothing of a wide frame. */
    public static boolean looksEmpty(Image image) {
        if (Math.max(image.grid().width(), image.grid().height()) < LEAST_PIXELS_ACROSS) {
            return false;
        }
        double[] pixels = image.toArray();
        double peak = peakOf(pixels);
        int visible = 0;
        for (double pixel : pixels) {
            visible += pixel > VISIBLE * peak ? 1 : 0;
        }
        return peak > 0 && visible < EMPTY * pixels.length;
    }

    /** The colour of a share of the peak, from 0 for black to 1. */
    public double level(double share) {
        double kept = Math.max(0, Math.min(1, share));
        return switch (scale) {
            case LINEAR -> kept;
            case SQRT -> Math.sqrt(kept);
            case ASINH -> asinh(kept / faint) / asinh(1 / faint);
            case LOG -> kept > faint ? 1 - Math.log(kept) / Math.log(faint) : 0;
        };
    }

    /** Each pixel's {@link #level}. */
    Image levels(Image image) {
        if (scale == Scale.LINEAR) {
            return image;
        }
        double[] pixels = image.toArray();
        double peak = peakOf(pixels);
        Arrays.setAll(pixels, i -> pixels[i] > 0 ? level(pixels[i] / peak) : 0);
        return image.withPixels(pixels);
    }

    /** Whether a speck of the frame holds a good part of the flux. */
    private static boolean hasCore(Image image) {
        return looksEmpty(image) && fluxUnder(image.toArray(), VISIBLE) < 1 - MOST_DIM_FLUX;
    }

    /** The span of a log scale on which nearly all the flux lies a decade above black. */
    private static int decades(double[] pixels) {
        int decades = FEWEST_DECADES;
        while (decades < MOST_DECADES && fluxUnder(pixels, Math.pow(10, 1 - decades)) >= UNSEEN_FLUX) {
            decades++;
        }
        return decades;
    }

    private static double knee(double[] pixels, double share) {
        double knee = VISIBLE;
        while (knee > Math.pow(10, 1 - MOST_DECADES) && fluxUnder(pixels, knee) > share) {
            knee /= 2;
        }
        return knee;
    }

    /** The share of the flux in pixels under a share of the peak. It is signed, so that noise cancels. */
    private static double fluxUnder(double[] pixels, double share) {
        double limit = share * peakOf(pixels);
        double under = 0;
        double all = 0;
        for (double pixel : pixels) {
            under += pixel < limit ? pixel : 0;
            all += pixel;
        }
        return all > 0 ? under / all : 0;
    }

    public static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }

    static double peakOf(double[] pixels) {
        double peak = 0;
        for (double pixel : pixels) {
            peak = pixel > peak ? pixel : peak;
        }
        return peak;
    }
}
