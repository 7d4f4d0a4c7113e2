package org.cloister.terms;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;

/** G = 2(|M| − |V|)/(Nσ²) · M/|M|. */
final class AmplitudeTerm implements DataTerm {
    private final int[] samples;
    private final double[] amplitudes;
    private final double[] inverseSigmas;

    AmplitudeTerm(Visibilities data, ClosureRules rules) {
        samples = Requirements.unflagged(data);
        amplitudes = Arrays.stream(samples)
                .mapToDouble(sample -> rules.amplitude(data, sample))
                .toArray();
        inverseSigmas = Arrays.stream(samples)
                .mapToDouble(sample -> 1 / data.sigma(sample))
                .toArray();
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        double scale = weight / count();
        double sum = 0;
        for (int i = 0; i < samples.length; i++) {
            int sample = samples[i];
            double amplitude = Math.sqrt(Models.power(model, sample));
            double residual = residual(i, amplitude);
            sum += residual * residual;
            double slope = -2 * scale * residual * inverseSigmas[i] / amplitude;
            gradient.add(sample, slope * model.real()[sample], slope * model.imaginary()[sample]);
        }
        return scale * sum;
    }

    @Override
    public int count() {
        return samples.length;
    }

    @Override
    public boolean isLikelihood() {
        return true;
    }

    @Override
    public double[] residuals(VisibilityBuffer model) {
        return IntStream.range(0, count())
                .mapToDouble(i -> residual(i, Math.sqrt(Models.power(model, samples[i]))))
                .toArray();
    }

    private double residual(int i, double modelAmplitude) {
        return (amplitudes[i] - modelAmplitude) * inverseSigmas[i];
    }
}
