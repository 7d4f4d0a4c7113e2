package org.cloister.terms;

import org.cloister.api.plugin.VisibilityBuffer;

/** Arithmetic on model visibilities that several terms share. */
final class Models {
    /** Keeps an exact null from dividing by zero, and is far below any real |M|² in Jy². */
    private static final double LEAST_POWER = 1e-100;

    private Models() {}

    /** |M|², never quite zero. */
    static double power(VisibilityBuffer model, int sample) {
        double real = model.real()[sample];
        double imaginary = model.imaginary()[sample];
        return real * real + imaginary * imaginary + LEAST_POWER;
    }
}
