package org.cloister.numerics.internal;

import java.util.Arrays;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Fits the gains of one graph: min Σ |V − g₁·conj(g₂)·M|²/σ² + Σ (ln|g|)²/s².
 *
 * <p>Every fit starts afresh, so its answer depends on the model alone: amplitudes from least squares in the logs, and
 * each phase from the stations before it. Gauss-Newton steps follow, in which amplitudes and phases separate.
 */
public final class GainSolver {
    /** Keeps the logarithm of an exact null finite. */
    private static final double LEAST_POWER = 1e-100;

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

    /** The arrays of the gains. */
    private final double[] logs;

    private final double[] gainReal;
    private final double[] gainImaginary;
    private final double[] logSteps;
    private final double[] phaseSteps;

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
        logs = gains.logs;
        gainReal = gains.real;
        gainImaginary = gains.imaginary;
        logSteps = gains.logSteps;
        phaseSteps = gains.phaseSteps;
    }

    public StationGraph graph() {
        return graph;
    }

    /** Fits the gains to a model, and returns the least cost. */
    public double solve(VisibilityBuffer model) {
        start(model);
        isWeighed = dense == null || !converges(dense, model);
        double cost = apply(model);
        for (int step = 0;
                isWeighed && step < StationGains.MOST_STEPS && findStep() > tolerance * (cost + tolerance);
                step++) {
            double lowered = gains.descend(cost, () -> apply(model));
            if (!(lowered < cost)) {
                return lowered;
            }
            cost = lowered;
        }
        return cost;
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
        Arrays.fill(logSteps, 0);
        logSteps[station] = 1;
        amplitudeEquations.solve(logSteps);
        return logSteps[station];
    }

    /** The real part of g₁·conj(g₂). */
    public double productReal(int baseline) {
        int a = graph.first[baseline];
        int b = graph.second[baseline];
        return gainReal[a] * gainReal[b] + gainImaginary[a] * gainImaginary[b];
    }

    public double productImaginary(int baseline) {
        int a = graph.first[baseline];
        int b = graph.second[baseline];
        return gainImaginary[a] * gainReal[b] - gainReal[a] * gainImaginary[b];
    }

    /** ln|g|. */
    public double logAmplitude(int station) {
        return logs[station];
    }

    /** The phase from that of the first station. */
    public double phaseRadians(int station) {
        return Math.atan2(
                gainImaginary[station] * gainReal[0] - gainReal[station] * gainImaginary[0],
                gainReal[station] * gainReal[0] + gainImaginary[station] * gainImaginary[0]);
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
        for (int station = 0; station < logs.length; station++) {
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
                real += cr * gainReal[earlier] - ci * gainImaginary[earlier];
                imaginary += cr * gainImaginary[earlier] + ci * gainReal[earlier];
            }
            double length = Math.sqrt(real * real + imaginary * imaginary);
            gainReal[station] = length > 0 ? real / length : 1;
            gainImaginary[station] = length > 0 ? imaginary / length : 0;
        }
        if (fitsAmplitudes) {
            logFit.fit(weights, logs);
            for (int station = 0; station < logs.length; station++) {
                double amplitude = Math.exp(logs[station]);
                gainReal[station] *= amplitude;
                gainImaginary[station] *= amplitude;
            }
        }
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
        for (int k = 0; k < weights.length; k++) {
            double mr = model.real()[graph.samples[k]] * inverseSigmas[k];
            double mi = model.imaginary()[graph.samples[k]] * inverseSigmas[k];
            double real = productReal(k);
            double imaginary = productImaginary(k);
            modelReal[k] = real * mr - imaginary * mi;
            modelImaginary[k] = real * mi + imaginary * mr;
            cost += residualReal(k) * residualReal(k) + residualImaginary(k) * residualImaginary(k);
        }
        for (double log : logs) {
            cost += ridge * log * log;
        }
        return cost;
    }

    /** Works out the Gauss-Newton step, and returns the fall in cost that it promises. */
    private double findStep() {
        for (int station = 0; station < logs.length; station++) {
            logSteps[station] = -ridge * logs[station];
            phaseSteps[station] = 0;
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] = modelReal[k] * modelReal[k] + modelImaginary[k] * modelImaginary[k];
            double along = modelReal[k] * residualReal(k) + modelImaginary[k] * residualImaginary(k);
            double across = modelReal[k] * residualImaginary(k) - modelImaginary[k] * residualReal(k);
            logSteps[graph.first[k]] += along;
            logSteps[graph.second[k]] += along;
            phaseSteps[graph.first[k]] += across;
            phaseSteps[graph.second[k]] -= across;
        }
        phaseEquations.weigh(weights);
        phaseEquations.solve(phaseSteps);
        if (fitsAmplitudes) {
            amplitudeEquations.weigh(weights);
            amplitudeEquations.solve(logSteps);
        } else {
            Arrays.fill(logSteps, 0);
        }
        double fall = 0;
        for (int k = 0; k < weights.length; k++) {
            double stretch = logSteps[graph.first[k]] + logSteps[graph.second[k]];
            double turn = phaseSteps[graph.first[k]] - phaseSteps[graph.second[k]];
            fall += weights[k] * (stretch * stretch + turn * turn);
        }
        for (double step : logSteps) {
            fall += ridge * step * step;
        }
        return fall;
    }
}
