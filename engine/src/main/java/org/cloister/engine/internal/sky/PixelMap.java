package org.cloister.engine.internal.sky;

import java.util.List;
import org.cloister.api.plugin.VisibilityBuffer;

/** A differentiable map from an image's pixels to visibilities. */
interface PixelMap extends AutoCloseable {
    /** Overwrites the visibilities. */
    void observe(double[] pixels, VisibilityBuffer visibilities);

    /** Adds the gradient with respect to the pixels last observed, and uses up the one that it is given. */
    void pullBack(VisibilityBuffer gradient, double[] pixelGradient);

    String transformName();

    /** The parameters of whatever lies on the way. */
    default List<OwnedValues> owners() {
        return List.of();
    }

    /** Whether it fills Q, U and V too. */
    default boolean isPolarised() {
        return false;
    }

    /** What it makes of some pixels before their light leaves the source. */
    default IntrinsicLight light(double[] pixels) {
        return IntrinsicLight.steady(pixels);
    }

    @Override
    void close();
}
