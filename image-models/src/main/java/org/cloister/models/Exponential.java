package org.cloister.models;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ModelImage;
import org.cloister.numerics.internal.Kernels;

/** The image exp ξ inside a mask, if asked scaled to a fixed flux. */
final class Exponential implements ModelImage {
    /** A pixel's gradient is proportional to its brightness, so one that started fainter could never recover. */
    private static final double FAINTEST_OF_PEAK = 1e-10;

    private final boolean fixedFlux;
    private final double fluxJy;
    private final int[] masked;
    private final double[] pixels;
    private final double[] logs;
    private final double[] ones;

    Exponential(ImageContext context, boolean fixedFlux) {
        this.fixedFlux = fixedFlux;
        int size = context.grid().size();
        fluxJy = context.fluxJy();
        masked =
                IntStream.range(0, size).filter(pixel -> !context.isFree(pixel)).toArray();
        pixels = new double[size];
        logs = new double[size];
        ones = new double[size];
        Arrays.fill(ones, 1);
    }

    /** The ξ of an image, with empty pixels made faint. */
    static double[] logsOf(double[] image) {
        double floor = Math.max(
                Double.MIN_NORMAL, FAINTEST_OF_PEAK * Arrays.stream(image).max().orElse(0));
        return Arrays.stream(image)
                .map(pixel -> Math.log(Math.max(pixel, floor)))
                .toArray();
    }

    @Override
    public double[] pixels() {
        return pixels;
    }

    @Override
    public double[] logPixels() {
        return logs;
    }

    void render(double[] exponents) {
        Kernels.BEST.exp(exponents, pixels);
        for (int pixel : masked) {
            pixels[pixel] = 0;
        }
        if (fixedFlux) {
            double factor = fluxJy / Kernels.BEST.dot(pixels, ones);
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] *= factor;
            }
            Kernels.BEST.addScaled(exponents, Math.log(factor), ones, logs);
        } else {
            System.arraycopy(exponents, 0, logs, 0, logs.length);
        }
        for (int pixel : masked) {
            logs[pixel] = LOG_OF_ZERO;
        }
    }

    /** Adds I·(g − ḡ), where ḡ is the flux-weighted mean of g if the flux is fixed and otherwise zero. */
    void pullBack(double[] imageGradient, double[] gradient) {
        double mean = fixedFlux ? Kernels.BEST.dot(imageGradient, pixels) / fluxJy : 0;
        for (int i = 0; i < pixels.length; i++) {
            gradient[i] += pixels[i] * (imageGradient[i] - mean);
        }
    }
}
