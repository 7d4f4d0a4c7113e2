package org.cloister.nfft;

/** The map from pixels to the plane of a {@link Layout}: Σ pixel · correction · exp(+i · phase) in each cell. */
interface Spectrum {
    /** Whether phases are counted from the centre of the frame, or else from the middle pixel. */
    boolean isCentered();

    /** Overwrites the plane. */
    void forward(double[] pixels, double[] plane);

    /** Adds the transpose to the pixels. */
    void adjoint(double[] plane, double[] pixels);
}
