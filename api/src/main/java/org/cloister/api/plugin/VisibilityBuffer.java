package org.cloister.api.plugin;

import java.util.Arrays;
import java.util.List;

/**
 * One complex number for each sample: a model's visibilities in Jy, or a gradient with respect to them. The arrays are
 * the buffer's own, so that evaluation copies nothing.
 */
public final class VisibilityBuffer {
    private final double[] real;
    private final double[] imaginary;
    private final List<VisibilityBuffer> polarisation;

    /** A buffer of zeros. */
    public VisibilityBuffer(int size) {
        this(new double[size], new double[size], List.of());
    }

    private VisibilityBuffer(double[] real, double[] imaginary, List<VisibilityBuffer> polarisation) {
        this.real = real;
        this.imaginary = imaginary;
        this.polarisation = polarisation;
    }

    /** A buffer of zeros for Stokes I that has a {@link #polarisation}. */
    public static VisibilityBuffer polarised(int size) {
        return new VisibilityBuffer(
                new double[size],
                new double[size],
                List.of(new VisibilityBuffer(size), new VisibilityBuffer(size), new VisibilityBuffer(size)));
    }

    /** The buffers of Stokes Q, U and V if a sky effect makes planes of any of them, and otherwise none. */
    public List<VisibilityBuffer> polarisation() {
        return polarisation;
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
        for (VisibilityBuffer stokes : polarisation) {
            stokes.clear();
        }
    }
}
