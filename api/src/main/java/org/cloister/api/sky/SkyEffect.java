package org.cloister.api.sky;

import java.util.List;

/**
 * A map from some planes of pixels to others on the same grid, which may be negative. An input that is twice as bright
 * gives an output that is too. Effects follow the image model in a chain. For each Stokes parameter, a sample then sees
 * the last plane that is nearest in frequency, and of those in time.
 */
public interface SkyEffect extends Parameterized {
    /** The planes that it makes, no two alike. */
    List<Plane> planes();

    /** Overwrites the output, one array for each of {@link #planes}, and leaves the input as it is. */
    void apply(double[] values, double[][] input, double[][] output);

    /** The chain rule: adds to the gradients with respect to the input and to the values. */
    void pullBack(
            double[] values, double[][] input, double[][] outputGradient, double[][] inputGradient, double[] gradient);

    /** Whether a sample between the times of two planes sees a linear blend of them, and not just the nearer. */
    default boolean interpolatesInTime() {
        return false;
    }

    /** The same for frequency. */
    default boolean interpolatesInFrequency() {
        return false;
    }

    /**
     * Whether its planes are the source's own light, and not what becomes of that on the way. The results then show
     * them, and the image is the mean of their Stokes I at the reference frequency: the planes at that frequency or at
     * none, or else the image model's own.
     */
    default boolean isIntrinsic() {
        return false;
    }
}
