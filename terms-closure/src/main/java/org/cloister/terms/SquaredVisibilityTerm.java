package org.cloister.terms;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;

/** G = 4(|M|² − |V|²)/(Nσ²) · M. */
final class SquaredVisibilityTerm implements DataTerm {
    private final int[] samples;
    private final double[] values;
    private final double[] inverseSigmas;

    SquaredVisibilityTerm(SquaredVisibilities data, ClosureRules rules) {
        int[] rows = Requirements.rows(
                data,
                "squared visibility",
                row -> !data.isFlagged(row) && data.signalToNoise(row) >= rules.minimumSignalToNoise());
        samples = Arrays.stream(rows).map(data::sample).toArray();
        values = Arrays.stream(rows).mapToDouble(data::value).toArray();
        inverseSigmas =
                Arrays.stream(rows).mapToDouble(row -> 1 / data.sigma(row)).toArray();
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        double scale = weight / count();
        double sum = 0;
        for (int i = 0; i < samples.length; i++) {
            double residual = residual(i, model);
            sum += residual * residual;
            double slope = -4 * scale * residual * inverseSigmas[i];
            gradient.add(samples[i], slope * model.real()[samples[i]], slope * model.imaginary()[samples[i]]);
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
        return IntStream.range(0, count()).mapToDouble(i -> residual(i, model)).toArray();
    }

    private double residual(int i, VisibilityBuffer model) {
        return (values[i] - Models.power(model, samples[i])) * inverseSigmas[i];
    }
}
