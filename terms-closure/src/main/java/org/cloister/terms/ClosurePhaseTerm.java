package org.cloister.terms;

import java.util.Arrays;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * Works on unit phasors, so it needs no trigonometry. With δ = arg B_M − arg B, each leg's phase φ has
 * ∂χ²/∂φ = ±2 sin δ/(Nq), and G = ∂χ²/∂φ · iM/|M|².
 */
final class ClosurePhaseTerm implements DataTerm {
    private final Triangles triangles;
    private final double[] unitReal;
    private final double[] unitImaginary;
    private final double[] inverseAmplitudes;
    private final double[] slopes;

    /** cos δ and sin δ. */
    private final double[] error = new double[2];

    ClosurePhaseTerm(Triangles triangles, int sampleCount) {
        this.triangles = triangles;
        unitReal = new double[sampleCount];
        unitImaginary = new double[sampleCount];
        inverseAmplitudes = new double[sampleCount];
        slopes = new double[sampleCount];
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        normalize(model);
        double scale = 2 * weight / count();
        double sum = sumOverTriangles();
        addGradient(scale, gradient);
        return scale * sum;
    }

    @Override
    public int count() {
        return triangles.count;
    }

    @Override
    public boolean isLikelihood() {
        return triangles.areIndependent;
    }

    /** The chord 2 sin(δ/2) over σ, which is the angle when that is small. */
    @Override
    public double[] residuals(VisibilityBuffer model) {
        normalize(model);
        double[] residuals = new double[count()];
        for (int t = 0; t < residuals.length; t++) {
            triangles.productOverMeasuredPhase(t, unitReal, unitImaginary, error);
            residuals[t] = -2 * Math.sin(Math.atan2(error[1], error[0]) / 2) * Math.sqrt(triangles.weights[t]);
        }
        return residuals;
    }

    private void normalize(VisibilityBuffer model) {
        for (int sample = 0; sample < slopes.length; sample++) {
            inverseAmplitudes[sample] = 1 / Math.sqrt(Models.power(model, sample));
            unitReal[sample] = model.real()[sample] * inverseAmplitudes[sample];
            unitImaginary[sample] = model.imaginary()[sample] * inverseAmplitudes[sample];
        }
    }

    private double sumOverTriangles() {
        Arrays.fill(slopes, 0);
        double sum = 0;
        for (int t = 0; t < triangles.count; t++) {
            triangles.productOverMeasuredPhase(t, unitReal, unitImaginary, error);
            sum += triangles.weights[t] * (1 - error[0]);
            for (int leg = 3 * t; leg < 3 * t + 3; leg++) {
                slopes[triangles.samples[leg]] += triangles.signs[leg] * triangles.weights[t] * error[1];
            }
        }
        return sum;
    }

    private void addGradient(double scale, VisibilityBuffer gradient) {
        for (int sample = 0; sample < slopes.length; sample++) {
            double slope = scale * slopes[sample] * inverseAmplitudes[sample];
            gradient.add(sample, -slope * unitImaginary[sample], slope * unitReal[sample]);
        }
    }
}
