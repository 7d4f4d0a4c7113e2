package org.cloister.engine.internal.variability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.recipe.NoiseBudget;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.StationGraph;

/**
 * Finds the budget and the scatter of the gains under which what a still model leaves is likeliest, with the gains
 * integrated out. Baselines that join the same two sites stray together, so only the best of them is used.
 */
public final class BudgetFit {
    /** The gains' cost is wanted to far less than its own scatter, and no further. */
    private static final double TOLERANCE = 1e-5;

    /** The search is over the logarithms of factors on the rms, the size, the slope and the gains' scatter. */
    private static final int RMS = 0;

    private static final int SIZE = 1;
    private static final int SLOPE = 2;
    private static final int GAINS = 3;

    /** Few lengths of baseline leave the size and the slope loose, so each is expected within this, in its log. */
    private static final double LOOSE_PRIOR = 0.5;

    /** No array is calibrated to better than this. */
    private static final double LEAST_GAIN_SCATTER = 0.02;

    /** The first and last steps of the search, in the log. No result is known better than the last. */
    private static final double FIRST_STEP = 0.4;

    private static final double LAST_STEP = 0.04;

    /** No factor goes beyond e to this power, which ends the search where the data show no change at all. */
    private static final double FARTHEST = 3;

    /** What was found. The scatter is that of ln|g|. */
    public record Result(NoiseBudget budget, double gainScatter) {}

    private final Observation observation;
    private final VisibilityBuffer model;
    private final List<StationGraph> graphs = new ArrayList<>();
    private final Result start;

    private BudgetFit(Observation observation, VisibilityBuffer model, Result start) {
        this.observation = observation;
        this.model = model;
        this.start = start;
        Sites sites = new Sites(observation);
        for (Slot slot : observation.samples().slots()) {
            StationGraph graph = StationGraph.of(observation, List.of(slot), bestBetweenSites(slot, sites)::get);
            if (graph.baselineCount() > 0) {
                graphs.add(graph);
            }
        }
    }

    /** The model is one that was fitted under the start. */
    public static Result of(Observation observation, VisibilityBuffer model, Result start) {
        BudgetFit fit = new BudgetFit(observation, model, start);
        Result best = fit.at(fit.search());
        NoiseBudget budget = best.budget();
        double minutes = fit.memory(best).minutes().orElse(budget.minutes());
        return new Result(new NoiseBudget(budget.rmsJy(), budget.size(), budget.slope(), minutes), best.gainScatter());
    }

    private BitSet bestBetweenSites(Slot slot, Sites sites) {
        Visibilities data = observation.visibilities();
        Map<Long, Integer> best = new HashMap<>();
        for (int i = slot.start(); i < slot.end(); i++) {
            best.merge(sites.pairOf(i), i, (one, other) -> data.sigma(one) <= data.sigma(other) ? one : other);
        }
        BitSet kept = new BitSet();
        best.values().forEach(kept::set);
        return kept;
    }

    /** Steps along each axis in turn, and halves the step when none of them helps. */
    private double[] search() {
        double[] best = new double[GAINS + 1];
        double least = deviance(best);
        double step = FIRST_STEP;
        while (step > LAST_STEP) {
            double before = least;
            for (int move = 0; move < 2 * best.length; move++) {
                double[] trial = best.clone();
                trial[move / 2] += move % 2 == 0 ? step : -step;
                double cost = Math.abs(trial[move / 2]) < FARTHEST ? deviance(trial) : Double.POSITIVE_INFINITY;
                if (cost < least) {
                    best = trial;
                    least = cost;
                }
            }
            step /= least < before ? 1 : 2;
        }
        return best;
    }

    private Result at(double[] logs) {
        NoiseBudget first = start.budget();
        return new Result(
                new NoiseBudget(
                        first.rmsJy() * Math.exp(logs[RMS]),
                        first.size().times(Math.exp(logs[SIZE])),
                        Math.min(NoiseBudget.MOST_SLOPE, first.slope() * Math.exp(logs[SLOPE])),
                        first.minutes()),
                Math.max(LEAST_GAIN_SCATTER, start.gainScatter() * Math.exp(logs[GAINS])));
    }

    /** −2 ln(posterior), up to a constant. */
    private double deviance(double[] logs) {
        Result trial = at(logs);
        Visibilities data = withBudget(trial.budget());
        double perGain = 2 * Math.log(trial.gainScatter());
        double sum = (logs[SIZE] * logs[SIZE] + logs[SLOPE] * logs[SLOPE]) / (LOOSE_PRIOR * LOOSE_PRIOR);
        for (StationGraph graph : graphs) {
            GainSolver solver = new GainSolver(graph, data, trial.gainScatter(), TOLERANCE);
            sum += solver.solve(model) + solver.smoothLogVolume() + perGain * graph.stationCount();
        }
        return sum;
    }

    private Visibilities withBudget(NoiseBudget budget) {
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        double[] factors = new double[data.size()];
        Arrays.setAll(
                factors, i -> Math.sqrt(1 + budget.variance(samples.length(i)) * Math.pow(data.thermalSigma(i), -2)));
        return data.withNoiseFactors(factors);
    }

    /** What the gains leave, turned back by their phases and over its σ. */
    private Memory memory(Result best) {
        Visibilities data = withBudget(best.budget());
        Memory memory = new Memory(observation);
        for (StationGraph graph : graphs) {
            GainSolver solver = new GainSolver(graph, data, best.gainScatter(), TOLERANCE);
            solver.solve(model);
            for (int k = 0; k < graph.baselineCount(); k++) {
                int i = graph.sample(k);
                double gain = Math.hypot(solver.productReal(k), solver.productImaginary(k));
                double cos = solver.productReal(k) / gain;
                double sin = solver.productImaginary(k) / gain;
                memory.add(
                        i,
                        (data.real(i) * cos + data.imaginary(i) * sin - gain * model.real()[i]) / data.sigma(i),
                        (data.imaginary(i) * cos - data.real(i) * sin - gain * model.imaginary()[i]) / data.sigma(i),
                        1 - Math.pow(data.thermalSigma(i) / data.sigma(i), 2));
            }
        }
        return memory;
    }
}
