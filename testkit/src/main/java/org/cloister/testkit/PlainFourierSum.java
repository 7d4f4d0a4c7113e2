package org.cloister.testkit;

import org.cloister.api.Grid;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;

/** The Fourier transform as its definition reads, one sine and cosine per pixel and point. */
public final class PlainFourierSum implements FourierOperator {
    private final TransformContext context;

    public PlainFourierSum(TransformContext context) {
        this.context = context;
    }

    @Override
    public void forward(double[] pixels, VisibilityBuffer visibilities) {
        visibilities.clear();
        for (int point = 0; point < context.pointCount(); point++) {
            for (int pixel = 0; pixel < pixels.length; pixel++) {
                double phase = phase(point, pixel);
                visibilities.add(point, pixels[pixel] * Math.cos(phase), pixels[pixel] * Math.sin(phase));
            }
        }
    }

    @Override
    public void adjoint(VisibilityBuffer visibilities, double[] pixels) {
        for (int point = 0; point < context.pointCount(); point++) {
            for (int pixel = 0; pixel < pixels.length; pixel++) {
                double phase = phase(point, pixel);
                pixels[pixel] += visibilities.real()[point] * Math.cos(phase)
                        + visibilities.imaginary()[point] * Math.sin(phase);
            }
        }
    }

    private double phase(int point, int pixel) {
        Grid grid = context.grid();
        int row = pixel / grid.width();
        double east = pixel % grid.width() - (grid.width() - 1) / 2.0;
        double north = row - (grid.height() - 1) / 2.0;
        return 2 * Math.PI * (context.turnsPerColumn(point) * east + context.turnsPerRow(point) * north);
    }
}
