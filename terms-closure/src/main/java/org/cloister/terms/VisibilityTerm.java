package org.cloister.terms;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;

/** G = (M − V)/(Nσ²). */
final class VisibilityTerm implements DataTerm {
    private final Visibilities data;
    private final int[] samples;
    private final double[] weights;

    VisibilityTerm(Visibilities data) {
        this.data = data;
        samples = Requirements.unflagged(data);
        weights = Arrays.stream(samples)
                .mapToDouble(sample -> Math.pow(data.sigma(sample), -2))
                .toArray();
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        double scale = weight / count();
        double sum = 0;
        for (int i = 0; i < samples.length; i++) {
            int sample = samples[i];
            double real = model.real()[sample] - data.real(sample);
            double imaginary = model.imaginary()[sample] - data.imaginary(sample);
            sum += weights[i] * (real * real + imaginary * imaginary);
            gradient.add(sample, scale * weights[i] * real, scale * weights[i] * imaginary);
        }
        return scale * sum / 2;
    }

    @Override
    public int count() {
        return samples.length;
    }

    @Override
    public int realCount() {
        return 2 * count();
    }

    @Override
    public boolean isLikelihood() {
        return true;
    }

    @Override
    public double[] residuals(VisibilityBuffer model) {
        return Arrays.stream(samples)
                .boxed()
                .flatMapToDouble(
                        i -> DoubleStream.of(data.real(i) - model.real()[i], data.imaginary(i) - model.imaginary()[i])
                                .map(difference -> difference / data.sigma(i)))
                .toArray();
    }
}
