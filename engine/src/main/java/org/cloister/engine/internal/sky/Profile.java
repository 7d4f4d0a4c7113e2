package org.cloister.engine.internal.sky;

import java.util.List;
import org.cloister.api.plugin.VisibilityBuffer;

/** A part of the sky, centred on the origin, at the parameters that it was last given. */
interface Profile {
    /** Overwrites the visibilities. */
    void observe(VisibilityBuffer visibilities);

    /**
     * The chain rule, which uses up the gradient.
     *
     * @param visibilities as {@link #observe} left them
     */
    void pullBack(VisibilityBuffer visibilities, VisibilityBuffer gradient);

    /** Whether it fills Q, U and V too. */
    default boolean isPolarised() {
        return false;
    }

    /** The parameters of the sky effects that it goes through. */
    default List<OwnedValues> effectOwners() {
        return List.of();
    }

    /** For a shape, the factor on its picture, as one pixel. */
    default IntrinsicLight light() {
        return IntrinsicLight.steady(1);
    }
}
