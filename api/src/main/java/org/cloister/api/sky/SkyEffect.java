package org.cloister.api.sky;

import java.util.List;

/**
 * A map from some planes of pixels to others on the same grid, which may be negative. Effects follow the image model
 * in a chain. Each sample then sees the last planes' Stokes I that is nearest in frequency, and of those in time.
 */
public interface SkyEffect extends Parameterized {
    /** The planes that it makes, no two alike. */
    List<Plane> planes();

    /** Overwrites the output, one array for each of {@link #planes}, and leaves the input as it is. */
    void apply(double[] values, double[][] input, double[][] output);

    /** The chain rule: adds to the gradients with respect to the input and to the values. */
    void pullBack(
            double[] values, double[][] input, double[][] outputGradient, double[][] inputGradient, double[] gradient);
}
