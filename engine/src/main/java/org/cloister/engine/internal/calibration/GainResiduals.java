package org.cloister.engine.internal.calibration;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.FitQuality;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.averaging.Baselines;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.StationGraph;
import org.cloister.numerics.internal.Statistics;

/** What is left of complex visibilities once a model and free station gains are taken out. */
public final class GainResiduals {

    /** The gains' cost is wanted to far less than its own scatter, and no further. */
    private static final double TOLERANCE = 1e-6;

    /** The floors that are tried: steps of about √2, from too small to matter up to where an image means little. */
    private static final double[] FLOORS = {0, 0.003, 0.005, 0.007, 0.01, 0.015, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2
    };

    /** The reduced χ² of a good fit, which has absorbed a little of the noise. */
    private static final double FITTED_NOISE = 0.93;

    /** At six sigma each, this share of outliers adds under a tenth to a reduced χ². */
    private static final double HARMLESS_SHARE = 0.002;

    /** A median over this many samples is good to a percent, so larger data are skipped through. */
    private static final int ENOUGH_SAMPLES = 20_000;

    /** The noise is (scale·σ)² + (floor·|V|)². */
    public record Noise(double scale, double floor) {}

    private GainResiduals() {}

    /** Whether outliers are too few to have bent the image that they were found with. */
    public static boolean areHarmless(BitSet outliers, Observation observation) {
        return outliers.cardinality() <= HARMLESS_SHARE * observation.samples().size();
    }

    /** The noise model of the greatest likelihood, with the gains integrated out. */
    public static Noise noise(Observation observation, VisibilityBuffer model) {
        List<StationGraph> graphs = graphs(observation);
        int freedom = graphs.stream().mapToInt(GainResiduals::freedom).sum();
        Noise best = new Noise(1, 0);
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
                best = new Noise(Math.sqrt(cost / freedom), floor * Math.sqrt(cost / freedom));
            }
        }
        return best;
    }

    /** The least floor at which a model fits the data as their σ stands; none if chance explains its misfit. */
    public static double floorThatFits(Observation observation, VisibilityBuffer model) {
        List<StationGraph> graphs = graphs(observation);
        int freedom = graphs.stream().mapToInt(GainResiduals::freedom).sum();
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

    /**
     * The noise scale with no model: each slot is fitted to the one before it. The source changes in between, so it is
     * an upper limit, and the quieter slots are believed. NaN if no two slots share a loop.
     */
    public static double scaleFromNeighbours(Observation observation) {
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        List<Slot> slots = samples.slots();
        VisibilityBuffer earlier = new VisibilityBuffer(samples.size());
        DoubleStream.Builder scales = DoubleStream.builder();
        for (int k = 1; k < slots.size(); k += 1 + samples.size() / ENOUGH_SAMPLES) {
            Map<Long, Integer> before = new HashMap<>();
            IntStream.range(slots.get(k - 1).start(), slots.get(k - 1).end())
                    .forEach(i -> before.put(Baselines.keyOf(samples, i), i));
            StationGraph graph = StationGraph.of(
                    observation, List.of(slots.get(k)), i -> before.containsKey(Baselines.keyOf(samples, i)));
            for (int baseline = 0; baseline < graph.baselineCount(); baseline++) {
                int twin = requireNonNull(before.get(Baselines.keyOf(samples, graph.sample(baseline))));
                earlier.add(graph.sample(baseline), data.real(twin), data.imaginary(twin));
            }
            if (freedom(graph) > 0) {
                // Both slots carry noise.
                scales.add(Math.sqrt(solver(graph, data).solve(earlier) / freedom(graph) / 2));
            }
        }
        return Statistics.median(scales.build().toArray());
    }

    /** The samples that lie far from a model, by far more than the noise and than their baseline usually does. */
    public static BitSet outliers(Observation observation, VisibilityBuffer model) {
        return ModelScreen.outliers(observation, model);
    }

    private static List<StationGraph> graphs(Observation observation) {
        return observation.samples().slots().stream()
                .map(slot -> StationGraph.of(observation, List.of(slot), sample -> true))
                .filter(graph -> freedom(graph) > 0)
                .toList();
    }

    private static int freedom(StationGraph graph) {
        return graph.closurePhaseCount() + graph.closureAmplitudeCount();
    }

    private static GainSolver solver(StationGraph graph, Visibilities data) {
        return new GainSolver(graph, data, Double.POSITIVE_INFINITY, TOLERANCE);
    }
}
