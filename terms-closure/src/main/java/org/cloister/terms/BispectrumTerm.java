package org.cloister.terms;

import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * With ρ = B_M/B, χ² = (1/2N) Σ (a · (Re ρ − 1)² + p · (Im ρ)²), where a and p weight the amplitude and the phase; both
 * are 1/q for radio data. With D = a · (Re ρ − 1) + i · p · Im ρ, a leg's G is D · conj(ρ) · M/(|M|²N), with the first
 * two factors conjugated where the leg is.
 */
final class BispectrumTerm implements DataTerm {
    private final Triangles triangles;

    /** The real and imaginary parts of ρ. */
    private final double[] ratio = new double[2];

    BispectrumTerm(Triangles triangles) {
        this.triangles = triangles;
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        double scale = weight / count();
        double sum = 0;
        for (int t = 0; t < triangles.count; t++) {
            findRatio(t, model);
            double amplitudePull = triangles.amplitudeWeights[t] * (ratio[0] - 1);
            double phasePull = triangles.weights[t] * ratio[1];
            sum += amplitudePull * (ratio[0] - 1) + phasePull * ratio[1];
            double along = amplitudePull * ratio[0] + phasePull * ratio[1];
            double turn = phasePull * ratio[0] - amplitudePull * ratio[1];
            for (int leg = 3 * t; leg < 3 * t + 3; leg++) {
                int sample = triangles.samples[leg];
                double across = triangles.signs[leg] * turn;
                double factor = scale / Models.power(model, sample);
                double real = model.real()[sample];
                double imaginary = model.imaginary()[sample];
                gradient.add(
                        sample,
                        factor * (along * real - across * imaginary),
                        factor * (along * imaginary + across * real));
            }
        }
        return scale * sum / 2;
    }

    @Override
    public int count() {
        return triangles.count;
    }

    @Override
    public int realCount() {
        return 2 * count();
    }

    @Override
    public boolean isLikelihood() {
        return triangles.areIndependent;
    }

    /** Along and across the measured bispectrum. */
    @Override
    public double[] residuals(VisibilityBuffer model) {
        double[] residuals = new double[2 * count()];
        for (int t = 0; t < triangles.count; t++) {
            findRatio(t, model);
            residuals[2 * t] = (1 - ratio[0]) * Math.sqrt(triangles.amplitudeWeights[t]);
            residuals[2 * t + 1] = -ratio[1] * Math.sqrt(triangles.weights[t]);
        }
        return residuals;
    }

    private void findRatio(int t, VisibilityBuffer model) {
        triangles.productOverMeasuredPhase(t, model.real(), model.imaginary(), ratio);
        ratio[0] /= triangles.amplitudes[t];
        ratio[1] /= triangles.amplitudes[t];
    }
}
