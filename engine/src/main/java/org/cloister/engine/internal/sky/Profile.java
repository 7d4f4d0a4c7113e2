package org.cloister.engine.internal.sky;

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
}
