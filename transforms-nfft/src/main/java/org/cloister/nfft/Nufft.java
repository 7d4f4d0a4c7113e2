package org.cloister.nfft;

import java.util.Arrays;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.VisibilityBuffer;

/** Joins the two stages through the plane that they share. */
final class Nufft implements FourierOperator {
    private final Spectrum spectrum;
    private final Interpolator interpolator;
    private final double[] plane;

    Nufft(Layout layout, Spectrum spectrum, Interpolator interpolator) {
        this.spectrum = spectrum;
        this.interpolator = interpolator;
        plane = new double[Math.multiplyExact(layout.lines(), 2 * layout.lineLength())];
    }

    @Override
    public void forward(double[] pixels, VisibilityBuffer visibilities) {
        spectrum.forward(pixels, plane);
        interpolator.gather(plane, visibilities);
    }

    @Override
    public void adjoint(VisibilityBuffer visibilities, double[] pixels) {
        Arrays.fill(plane, 0);
        interpolator.scatter(visibilities, plane);
        spectrum.adjoint(plane, pixels);
    }
}
