package org.cloister.api.plugin;

import java.util.Arrays;

/**
 * One complex number for each sample: a model's visibilities in Jy, or a gradient with respect to them. The arrays are
 * the buffer's own, so that evaluation copies nothing.
 */
public final class VisibilityBuffer {
    private final double[] real;
    private final double[] imaginary;

    /** A buffer of zeros. */
    public VisibilityBuffer(int size) {
        real = new double[size];
        imaginary = new double[size];
    }

    public int size() {
        return real.length;
    }

    public double[] real() {
        return real;
    }

    public double[] imaginary() {
        return imaginary;
    }

    public void add(int sample, double realPart, double imaginaryPart) {
        real[sample] += realPart;
        imaginary[sample] += imaginaryPart;
    }

    public void clear() {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
    }
}
