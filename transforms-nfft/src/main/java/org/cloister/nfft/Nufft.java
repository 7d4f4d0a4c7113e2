package org.cloister.nfft;

import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Kernels;

/** Joins the two stages through the plane that they share. */
final class Nufft implements FourierOperator {
    private final Spectrum spectrum;
    private final Interpolator interpolator;
    private final double[] plane;

    Nufft(TransformContext context, Layout layout, Spectrum spectrum, Kernels kernels) {
        this.spectrum = spectrum;
        interpolator = new Interpolator(context, layout, spectrum.isCentered(), kernels);
        plane = new double[Math.multiplyExact(layout.lines(), 2 * layout.lineLength())];
    }

    @Override
    public void forward(double[] pixels, VisibilityBuffer visibilities) {
        spectrum.forward(pixels, plane);
        interpolator.gather(plane, visibilities);
    }

    @Override
    public void adjoint(VisibilityBuffer visibilities, double[] pixels) {

        interpolator.scatter(visibilities, plane);
        spectrum.adjoint(plane, pixels);
    }
}
