package org.cloister.api.plugin;

/**
 * The linear map A from pixels to visibilities: M(u,v) = Σ I · exp(+2πi(ux + vy)), over the centres of the pixels.
 * It must be right for any (u,v), beyond the grid's Nyquist limit too. The engine applies the pixels' own shape.
 */
public interface FourierOperator extends AutoCloseable {
    /** Overwrites the visibilities with A · pixels. */
    void forward(double[] pixels, VisibilityBuffer visibilities);

    /** Adds Re(Aᴴ · visibilities) to the pixels. */
    void adjoint(VisibilityBuffer visibilities, double[] pixels);

    /** Releases what the garbage collector would not. Closing twice is harmless. */
    @Override
    default void close() {}
}
