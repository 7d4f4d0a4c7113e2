package org.cloister.engine.internal.sky;

import java.util.Arrays;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;

/** A transform together with the pixels' shape: a triangle 2Δ wide, which multiplies V by sinc²(uΔ)·sinc²(vΔ). */
final class PixelTransform implements PixelMap {
    private final String transformName;
    private final FourierOperator operator;
    private final double[] pulse;

    PixelTransform(String transformName, FourierOperator operator, TransformContext context) {
        this.transformName = transformName;
        this.operator = operator;
        pulse = new double[context.pointCount()];
        Arrays.setAll(pulse, i -> Math.pow(sinc(context.turnsPerColumn(i)) * sinc(context.turnsPerRow(i)), 2));
    }

    @Override
    public String transformName() {
        return transformName;
    }

    @Override
    public void observe(double[] pixels, VisibilityBuffer model) {
        operator.forward(pixels, model);
        applyPulse(model);
    }

    @Override
    public void pullBack(VisibilityBuffer gradient, double[] pixelGradient) {
        applyPulse(gradient);
        operator.adjoint(gradient, pixelGradient);
    }

    @Override
    public void close() {
        operator.close();
    }

    private void applyPulse(VisibilityBuffer values) {
        double[] real = values.real();
        double[] imaginary = values.imaginary();
        for (int i = 0; i < pulse.length; i++) {
            real[i] *= pulse[i];
            imaginary[i] *= pulse[i];
        }
    }

    private static double sinc(double turns) {
        return turns == 0 ? 1 : Math.sin(Math.PI * turns) / (Math.PI * turns);
    }
}
