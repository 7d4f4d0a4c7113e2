package org.cloister.sky.scattering;

import java.util.Arrays;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.SkyContext;

/** M′ = K(u,v) · M, where K is a screen's diffractive kernel. */
final class Diffraction implements Corruption {
    private final double[] kernel;

    Diffraction(LineOfSight screen, Observation observation) {
        kernel = kernelAt(screen, observation);
    }

    static double[] kernelAt(LineOfSight screen, Observation observation) {
        SkyContext points = SkyContext.of(observation);
        double[] kernel = new double[points.pointCount()];
        Arrays.setAll(kernel, i -> screen.kernel(points.u(i), points.v(i), points.frequencyHz(i)));
        return kernel;
    }

    @Override
    public void apply(double[] values, VisibilityBuffer model) {
        for (int i = 0; i < kernel.length; i++) {
            model.real()[i] *= kernel[i];
            model.imaginary()[i] *= kernel[i];
        }
    }

    @Override
    public void pullBack(double[] values, VisibilityBuffer input, VisibilityBuffer modelGradient, double[] gradient) {
        apply(values, modelGradient);
    }

    @Override
    public boolean actsOnEachStokes() {
        return true;
    }
}
