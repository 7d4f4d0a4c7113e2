package org.cloister.nfft;

import java.util.Arrays;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Kernels;

/** The transform through a whole plane, which is small wherever {@link MatrixSpectrum} is the quicker way to it. */
final class MatrixNufft implements FourierOperator {
    private final MatrixSpectrum spectrum;
    private final Interpolator interpolator;
    private final double[] plane;

    MatrixNufft(TransformContext context, Layout layout, Kernels kernels) {
        spectrum = new MatrixSpectrum(layout, kernels);
        interpolator = new Interpolator(context, layout, Interpolator.Plane.WHOLE, kernels);
        plane = new double[Math.multiplyExact(layout.lines(), 2 * layout.lineLength())];
    }

    @Override
    public void forward(double[] pixels, VisibilityBuffer visibilities) {
        spectrum.forward(pixels, plane);
        interpolator.gatherAll(plane, visibilities);
    }

    @Override
    public void adjoint(VisibilityBuffer visibilities, double[] pixels) {
        Arrays.fill(plane, 0);
        interpolator.collect(visibilities);
        interpolator.scatterAll(plane);
        spectrum.adjoint(plane, pixels);
    }
}
