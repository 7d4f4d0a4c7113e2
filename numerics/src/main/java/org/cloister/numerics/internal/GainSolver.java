package org.cloister.numerics.internal;

import java.util.Arrays;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Fits the gains of one graph: min Σ |V − g₁·conj(g₂)·M|²/σ² + Σ (ln|g|)²/s².
 *
 * <p>A fresh fit takes amplitudes from least squares in the logs, and each phase from the stations before it.
 * Gauss-Newton steps follow, in which amplitudes and phases separate.
 */
public final class GainSolver {
    /** Keeps the logarithm of an exact null finite. */
    private static final double LEAST_POWER = 1e-100;

    /** A model that has moved by this share may have a better minimum than the one that was followed. */
    private static final double MOST_DRIFT = 0.5;

    private final StationGraph graph;
    private final boolean fitsAmplitudes;
    private final double ridge;
    private final double tolerance;
    private final LogGainFit logFit;
    private final StationEquations amplitudeEquations;
    private final StationEquations phaseEquations;

    /** By baseline: 1/σ, V/σ, and M/σ with the gains so far. */
    private final double[] inverseSigmas;

    private final double[] dataReal;
    private final double[] dataImaginary;
    private final double[] modelReal;
    private final double[] modelImaginary;
    private final double[] weights;

    private final StationGains gains;
    private final @Nullable DenseGainFit dense;

    /** Whether the equations have the weights of the last solution. */
    private boolean isWeighed;

    /** How far the calibrated model moved when it was last worked out, as a share of it. */
    private double change;

    /** How far the model has moved since the gains were last guessed afresh, as a share of it. */
    private double drift = Double.NaN;

    /**
     * A solver for one graph.
     *
     * @param gainSigma s: infinite for no prior, and zero to fit phases alone
     * @param tolerance it stops when a step would lower the cost by less than this fraction
     */
    public GainSolver(StationGraph graph, Visibilities data, double gainSigma, double tolerance) {
        this.graph = graph;
        this.tolerance = tolerance;
        fitsAmplitudes = gainSigma > 0;
        ridge = fitsAmplitudes ? 1 / (gainSigma * gainSigma) : 0;
        int baselines = graph.baselineCount();
        inverseSigmas = new double[baselines];
        dataReal = new double[baselines];
        dataImaginary = new double[baselines];
        modelReal = new double[baselines];
        modelImaginary = new double[baselines];
        weights = new double[baselines];
        for (int k = 0; k < baselines; k++) {
            inverseSigmas[k] = 1 / data.sigma(graph.samples[k]);
            dataReal[k] = data.real(graph.samples[k]) * inverseSigmas[k];
            dataImaginary[k] = data.imaginary(graph.samples[k]) * inverseSigmas[k];
            weights[k] = dataPower(k);
        }
        logFit = new LogGainFit(graph, weights.clone(), fitsAmplitudes ? gainSigma : 1);
        amplitudeEquations = new StationEquations(graph, 1, ridge, false);
        phaseEquations = new StationEquations(graph, -1, 0, false);
        gains = new StationGains(graph.stationCount(), fitsAmplitudes);
        dense = DenseGainFit.suits(graph) ? new DenseGainFit(graph, gains, ridge) : null;
    }

    public StationGraph graph() {
        return graph;
    }

    /** Fits the gains to a model, and returns the least cost. Its answer depends on the model alone. */
    public double solve(VisibilityBuffer model) {
        start(model);
        drift = 0;
        return settle(model, Double.NaN);
    }

    /** The same from the last solution, if the model is near the last. That saves most steps along a descent. */
    public double follow(VisibilityBuffer model) {
        double cost = apply(model);
        drift += change;
        return drift < MOST_DRIFT ? settle(model, cost) : solve(model);
    }

    /** The same for other data, which have the first's noise and about their amplitudes. They are kept. */
    public double solve(VisibilityBuffer data, VisibilityBuffer model) {
        for (int k = 0; k < weights.length; k++) {
            dataReal[k] = data.real()[graph.samples[k]] * inverseSigmas[k];
            dataImaginary[k] = data.imaginary()[graph.samples[k]] * inverseSigmas[k];
        }
        return solve(model);
    }

    /** Adds factor · ∂cost/∂M at the last solution, where the gains' own derivatives vanish. */
    public void addGradient(double factor, VisibilityBuffer gradient) {
        for (int k = 0; k < weights.length; k++) {
            double scale = -2 * factor * inverseSigmas[k];
            double real = productReal(k);
            double imaginary = productImaginary(k);
            gradient.add(
                    graph.samples[k],
                    scale * (real * residualReal(k) + imaginary * residualImaginary(k)),
                    scale * (real * residualImaginary(k) - imaginary * residualReal(k)));
        }
    }

    /** |V − g₁·conj(g₂)·M|/σ. */
    public double residual(int baseline) {
        return Math.hypot(residualReal(baseline), residualImaginary(baseline));
    }

    /**
     * What the last solution's cost lacks to be −2 ln(likelihood) with the gains integrated out, up to a constant: the
     * logarithms of the noise's variances and of the gains' precisions.
     */
    public double logVolume() {
        weighIfNeeded();
        double volume = amplitudeEquations.logDeterminant() + phaseEquations.logDeterminant();
        for (double inverseSigma : inverseSigmas) {
            volume -= 4 * Math.log(inverseSigma);
        }
        return volume;
    }

    /** The same, with no jumps from rounding however unequal the weights, if the amplitudes have a prior. */
    public double smoothLogVolume() {
        return logVolume() - phaseEquations.logDeterminant() + phaseEquations.logDeterminantOfDifferences();
    }

    /** The variance that the noise gives to ln|g| at the last solution. */
    public double logVariance(int station) {
        weighIfNeeded();
        Arrays.fill(gains.logSteps, 0);
        gains.logSteps[station] = 1;
        amplitudeEquations.solve(gains.logSteps);
        return gains.logSteps[station];
    }

    /** The real part of g₁·conj(g₂). */
    public double productReal(int baseline) {
        int a = graph.first[baseline];
        int b = graph.second[baseline];
        return gains.real[a] * gains.real[b] + gains.imaginary[a] * gains.imaginary[b];
    }

    public double productImaginary(int baseline) {
        int a = graph.first[baseline];
        int b = graph.second[baseline];
        return gains.imaginary[a] * gains.real[b] - gains.real[a] * gains.imaginary[b];
    }

    /** ln|g|. */
    public double logAmplitude(int station) {
        return gains.logs[station];
    }

    /** The phase from that of the first station. */
    public double phaseRadians(int station) {
        return Math.atan2(
                gains.imaginary[station] * gains.real[0] - gains.real[station] * gains.imaginary[0],
                gains.real[station] * gains.real[0] + gains.imaginary[station] * gains.imaginary[0]);
    }

    private double residualReal(int k) {
        return dataReal[k] - modelReal[k];
    }

    private double residualImaginary(int k) {
        return dataImaginary[k] - modelImaginary[k];
    }

    private double dataPower(int k) {
        return dataReal[k] * dataReal[k] + dataImaginary[k] * dataImaginary[k] + LEAST_POWER;
    }

    private void start(VisibilityBuffer model) {
        int k = 0;
        for (int station = 0; station < gains.logs.length; station++) {
            double real = 0;
            double imaginary = 0;
            for (; k < weights.length && Math.max(graph.first[k], graph.second[k]) == station; k++) {
                double mr = model.real()[graph.samples[k]] * inverseSigmas[k];
                double mi = model.imaginary()[graph.samples[k]] * inverseSigmas[k];
                double ratio = Math.sqrt(dataPower(k) / (mr * mr + mi * mi + LEAST_POWER));
                weights[k] = fitsAmplitudes ? Math.log(ratio) : 0;
                // V·conj(M) has the phase of g₁·conj(g₂); its length becomes the squared signal-to-noise.
                double cr = ratio * (dataReal[k] * mr + dataImaginary[k] * mi);
                double ci = ratio * (dataImaginary[k] * mr - dataReal[k] * mi) * (graph.first[k] == station ? 1 : -1);
                int earlier = Math.min(graph.first[k], graph.second[k]);
                real += cr * gains.real[earlier] - ci * gains.imaginary[earlier];
                imaginary += cr * gains.imaginary[earlier] + ci * gains.real[earlier];
            }
            double length = Math.sqrt(real * real + imaginary * imaginary);
            gains.real[station] = length > 0 ? real / length : 1;
            gains.imaginary[station] = length > 0 ? imaginary / length : 0;
        }
        if (fitsAmplitudes) {
            logFit.fit(weights, gains.logs);
            for (int station = 0; station < gains.logs.length; station++) {
                double amplitude = Math.exp(gains.logs[station]);
                gains.real[station] *= amplitude;
                gains.imaginary[station] *= amplitude;
            }
        }
    }

    /** From the present gains, whose cost is NaN if they are not on the model yet. */
    private double settle(VisibilityBuffer model, double present) {
        isWeighed = false;
        if (dense != null && converges(dense, model)) {
            return apply(model);
        }
        double cost = dense != null || Double.isNaN(present) ? apply(model) : present;
        for (int step = 0; step < StationGains.MOST_STEPS; step++) {
            double fall = findStep();
            if (!StationGains.isWorthTaking(fall, cost, tolerance)) {
                isWeighed = true;
                return cost;
            }
            double lowered = gains.descend(cost, () -> apply(model));
            if (!(lowered < cost) || StationGains.hasSettled(fall, cost, lowered, tolerance)) {
                return lowered;
            }
            cost = lowered;
        }
        return cost;
    }

    private boolean converges(DenseGainFit fit, VisibilityBuffer model) {
        fit.clear();
        for (int k = 0; k < weights.length; k++) {
            fit.add(
                    k,
                    dataReal[k],
                    dataImaginary[k],
                    model.real()[graph.samples[k]] * inverseSigmas[k],
                    model.imaginary()[graph.samples[k]] * inverseSigmas[k]);
        }
        return fit.converges(tolerance);
    }

    private void weighIfNeeded() {
        if (!isWeighed) {
            findStep();
            isWeighed = true;
        }
    }

    /** Puts the gains on the model, and returns the cost. */
    private double apply(VisibilityBuffer model) {
        double cost = 0;
        double power = 0;
        double moved = 0;
        for (int k = 0; k < weights.length; k++) {
            double mr = model.real()[graph.samples[k]] * inverseSigmas[k];
            double mi = model.imaginary()[graph.samples[k]] * inverseSigmas[k];
            double real = productReal(k);
            double imaginary = productImaginary(k);
            double oldReal = modelReal[k];
            double oldImaginary = modelImaginary[k];
            modelReal[k] = real * mr - imaginary * mi;
            modelImaginary[k] = real * mi + imaginary * mr;
            power += oldReal * oldReal + oldImaginary * oldImaginary;
            moved += Math.pow(modelReal[k] - oldReal, 2) + Math.pow(modelImaginary[k] - oldImaginary, 2);
            cost += residualReal(k) * residualReal(k) + residualImaginary(k) * residualImaginary(k);
        }
        change = Math.sqrt(moved / power);
        for (double log : gains.logs) {
            cost += ridge * log * log;
        }
        return cost;
    }

    /** Works out the Gauss-Newton step, and returns the fall in cost that it promises. */
    private double findStep() {
        for (int station = 0; station < gains.logs.length; station++) {
            gains.logSteps[station] = -ridge * gains.logs[station];
            gains.phaseSteps[station] = 0;
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] = modelReal[k] * modelReal[k] + modelImaginary[k] * modelImaginary[k];
            double along = modelReal[k] * residualReal(k) + modelImaginary[k] * residualImaginary(k);
            double across = modelReal[k] * residualImaginary(k) - modelImaginary[k] * residualReal(k);
            gains.logSteps[graph.first[k]] += along;
            gains.logSteps[graph.second[k]] += along;
            gains.phaseSteps[graph.first[k]] += across;
            gains.phaseSteps[graph.second[k]] -= across;
        }
        phaseEquations.weigh(weights);
        phaseEquations.solve(gains.phaseSteps);
        if (fitsAmplitudes) {
            amplitudeEquations.weigh(weights);
            amplitudeEquations.solve(gains.logSteps);
        } else {
            Arrays.fill(gains.logSteps, 0);
        }
        double fall = 0;
        for (int k = 0; k < weights.length; k++) {
            double stretch = gains.logSteps[graph.first[k]] + gains.logSteps[graph.second[k]];
            double turn = gains.phaseSteps[graph.first[k]] - gains.phaseSteps[graph.second[k]];
            fall += weights[k] * (stretch * stretch + turn * turn);
        }
        for (double step : gains.logSteps) {
            fall += ridge * step * step;
        }
        return fall;
    }
}
