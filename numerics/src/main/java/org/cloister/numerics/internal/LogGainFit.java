package org.cloister.numerics.internal;

import java.util.Arrays;

/**
 * Fits a log gain a to each station: min Σ w·(r − a₁ − a₂)² + Σ a²/s², for ratios r = ln|V/M|. It is linear, so exact.
 */
public final class LogGainFit {
    private final StationGraph graph;
    private final double[] weights;
    private final double ridge;
    private final StationEquations equations;

    /** The weights are by baseline, and s may be infinite. */
    public LogGainFit(StationGraph graph, double[] weights, double gainSigma) {
        this.graph = graph;
        this.weights = weights;
        ridge = 1 / (gainSigma * gainSigma);
        equations = new StationEquations(graph, 1, ridge, true);
        equations.weigh(weights);
    }

    /** Returns the least cost, writes the stations' log gains, and takes them out of the ratios. */
    public double fit(double[] ratios, double[] logGains) {
        Arrays.fill(logGains, 0, graph.stationCount(), 0);
        for (int k = 0; k < weights.length; k++) {
            logGains[graph.first[k]] += weights[k] * ratios[k];
            logGains[graph.second[k]] += weights[k] * ratios[k];
        }
        equations.solve(logGains);
        double cost = 0;
        for (int k = 0; k < weights.length; k++) {
            ratios[k] -= logGains[graph.first[k]] + logGains[graph.second[k]];
            cost += weights[k] * ratios[k] * ratios[k];
        }
        for (int i = 0; i < graph.stationCount(); i++) {
            cost += ridge * logGains[i] * logGains[i];
        }
        return cost;
    }
}
