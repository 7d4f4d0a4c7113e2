package org.cloister.terms;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * Both closure amplitude terms are functions of d = ln(C_M/C), which needs a logarithm per baseline and none per
 * quadrangle. G = ∂χ²/∂ln|M| · M/|M|².
 */
final class ClosureAmplitudeTerm implements DataTerm {
    /** Whether the misfit is d itself or C_M/C − 1. */
    enum Scale {
        LOGARITHMIC,
        LINEAR
    }

    private final Scale scale;

    /** Four samples for each quadrangle: two of the numerator, then two of the denominator. */
    private final int[] legs;

    private final double[] measuredLogs;
    private final double[] weights;
    private final double[] modelLogs;
    private final double[] slopes;

    ClosureAmplitudeTerm(TermContext context, Scale scale) {
        this.scale = scale;
        Visibilities data = context.observation().visibilities();
        ClosureSet set = Requirements.notEmpty(context.quadrangles(), context);
        legs = new int[4 * set.size()];
        measuredLogs = new double[set.size()];
        weights = new double[set.size()];
        modelLogs = new double[data.size()];
        slopes = new double[data.size()];
        for (int q = 0; q < set.size(); q++) {
            double log = 0;
            double variance = 0;
            for (int leg = 0; leg < 4; leg++) {
                double amplitude = context.rules().amplitude(data, set.sample(q, leg));
                log += set.sign(q, leg) * Math.log(amplitude);
                variance += Math.pow(data.sigma(set.sample(q, leg)) / amplitude, 2);
            }
            // The even legs are the numerator; starting from an odd one inverts the ratio, to keep C ≤ 1.
            int top = log > 0 ? 1 : 0;
            legs[4 * q] = set.sample(q, top);
            legs[4 * q + 1] = set.sample(q, top + 2);
            legs[4 * q + 2] = set.sample(q, 1 - top);
            legs[4 * q + 3] = set.sample(q, 3 - top);
            measuredLogs[q] = -Math.abs(log);
            weights[q] = 1 / variance;
        }
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        takeLogs(model);
        double sum = sumOverQuadrangles();
        addGradient(model, 2 * weight / count(), gradient);
        return weight * sum / count();
    }

    @Override
    public int count() {
        return weights.length;
    }

    @Override
    public double[] residuals(VisibilityBuffer model) {
        takeLogs(model);
        return IntStream.range(0, count())
                .mapToDouble(q -> -misfit(q) * Math.sqrt(weights[q]))
                .toArray();
    }

    private void takeLogs(VisibilityBuffer model) {
        for (int sample = 0; sample < modelLogs.length; sample++) {
            modelLogs[sample] = 0.5 * Math.log(Models.power(model, sample));
        }
    }

    private double sumOverQuadrangles() {
        Arrays.fill(slopes, 0);
        double sum = 0;
        for (int q = 0; q < weights.length; q++) {
            double misfit = misfit(q);
            sum += weights[q] * misfit * misfit;
            double slope = weights[q] * misfit * (scale == Scale.LINEAR ? misfit + 1 : 1);
            slopes[legs[4 * q]] += slope;
            slopes[legs[4 * q + 1]] += slope;
            slopes[legs[4 * q + 2]] -= slope;
            slopes[legs[4 * q + 3]] -= slope;
        }
        return sum;
    }

    private double misfit(int q) {
        double d = modelLogs[legs[4 * q]]
                + modelLogs[legs[4 * q + 1]]
                - modelLogs[legs[4 * q + 2]]
                - modelLogs[legs[4 * q + 3]]
                - measuredLogs[q];
        return scale == Scale.LINEAR ? Math.exp(d) - 1 : d;
    }

    private void addGradient(VisibilityBuffer model, double factor, VisibilityBuffer gradient) {
        for (int sample = 0; sample < slopes.length; sample++) {
            double slope = factor * slopes[sample] / Models.power(model, sample);
            gradient.add(sample, slope * model.real()[sample], slope * model.imaginary()[sample]);
        }
    }
}
