package org.cloister.numerics.internal;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.FitQuality;
import org.cloister.api.plugin.VisibilityBuffer;

/** The noise (scale·σ)² + (floor·|V|)² of complex visibilities, from what a model and free gains leave of them. */
public record NoiseFit(double scale, double floor) {
    /** The gains' cost is wanted to far less than its own scatter, and no further. */
    private static final double TOLERANCE = 1e-6;

    /** The floors that are tried: steps of about √2, from too small to matter up to where an image means little. */
    private static final double[] FLOORS = {0, 0.003, 0.005, 0.007, 0.01, 0.015, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2
    };

    /** The reduced χ² of a good fit, which has absorbed a little of the noise. */
    private static final double FITTED_NOISE = 0.93;

    /** The noise model of the greatest likelihood, with the gains integrated out. */
    public static NoiseFit of(Observation observation, VisibilityBuffer model) {
        List<StationGraph> graphs = graphs(observation);
        int freedom = graphs.stream().mapToInt(NoiseFit::freedom).sum();
        NoiseFit best = new NoiseFit(1, 0);
        double least = Double.POSITIVE_INFINITY;
        for (double floor : FLOORS) {
            Visibilities data = observation.visibilities().withAddedNoise(floor);
            double cost = 0;
            double volume = 0;
            for (StationGraph graph : graphs) {
                GainSolver solver = solver(graph, data);
                cost += solver.solve(model);
                volume += solver.logVolume();
            }
            double deviance = freedom * Math.log(cost / freedom) + volume;
            if (deviance < least) {
                least = deviance;
                best = new NoiseFit(Math.sqrt(cost / freedom), floor * Math.sqrt(cost / freedom));
            }
        }
        return best;
    }

    /** The least floor at which a model fits the data as their σ stands; none if chance explains its misfit. */
    public static double floorThatFits(Observation observation, VisibilityBuffer model) {
        List<StationGraph> graphs = graphs(observation);
        int freedom = graphs.stream().mapToInt(NoiseFit::freedom).sum();
        return Arrays.stream(FLOORS)
                .filter(floor -> {
                    Visibilities data = observation.visibilities().withAddedNoise(floor);
                    return graphs.stream()
                                    .mapToDouble(graph -> solver(graph, data).solve(model))
                                    .sum()
                            <= (floor == 0 ? FitQuality.mostByChance(freedom) : FITTED_NOISE * freedom);
                })
                .findFirst()
                .orElse(FLOORS[FLOORS.length - 1]);
    }

    private static List<StationGraph> graphs(Observation observation) {
        return observation.samples().slots().stream()
                .map(slot -> StationGraph.of(observation, List.of(slot), sample -> true))
                .filter(graph -> freedom(graph) > 0)
                .toList();
    }

    /** How many real numbers are left once the gains are fitted. */
    public static int freedom(StationGraph graph) {
        return graph.closurePhaseCount() + graph.closureAmplitudeCount();
    }

    /** A solver for free gains. */
    public static GainSolver solver(StationGraph graph, Visibilities data) {
        return new GainSolver(graph, data, Double.POSITIVE_INFINITY, TOLERANCE);
    }
}
