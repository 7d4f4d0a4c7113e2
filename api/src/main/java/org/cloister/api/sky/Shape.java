package org.cloister.api.sky;

import org.cloister.api.plugin.VisibilityBuffer;

/**
 * A part of the sky whose visibilities are a formula. It is centred on the origin, with unit flux at the reference
 * frequency: the engine adds the parameters {@code flux}, {@code east} and {@code north}, and applies them. A shape may
 * declare any of those three itself, to give it another start or to fix it.
 */
public interface Shape extends Parameterized {
    /** Overwrites the visibilities, one for each point of the context. */
    void observe(double[] values, VisibilityBuffer visibilities);

    /** The chain rule: for each value p, adds Σ (Re G · ∂Re V/∂p + Im G · ∂Im V/∂p) to the gradient. */
    void pullBack(double[] values, VisibilityBuffer visibilityGradient, double[] gradient);

    /** Draws the shape as it is at the reference frequency. */
    void draw(double[] values, Canvas canvas);
}
