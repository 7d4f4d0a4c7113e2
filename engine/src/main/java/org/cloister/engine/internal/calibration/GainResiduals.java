package org.cloister.engine.internal.calibration;

import static java.util.Objects.requireNonNull;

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
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.averaging.Baselines;
import org.cloister.numerics.internal.NoiseFit;
import org.cloister.numerics.internal.StationGraph;
import org.cloister.numerics.internal.Statistics;

/** What is left of complex visibilities once a model and free station gains are taken out. */
public final class GainResiduals {

    /** At six sigma each, this share of outliers adds under a tenth to a reduced χ². */
    private static final double HARMLESS_SHARE = 0.002;

    /** A median over this many samples is good to a percent, so larger data are skipped through. */
    private static final int ENOUGH_SAMPLES = 20_000;

    private GainResiduals() {}

    /** Whether outliers are too few to have bent the image that they were found with. */
    public static boolean areHarmless(BitSet outliers, Observation observation) {
        return outliers.cardinality() <= HARMLESS_SHARE * observation.samples().size();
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
            if (NoiseFit.freedom(graph) > 0) {
                // Both slots carry noise.
                scales.add(Math.sqrt(NoiseFit.solver(graph, data).solve(earlier) / NoiseFit.freedom(graph) / 2));
            }
        }
        return Statistics.median(scales.build().toArray());
    }

    /** The samples that lie far from a model, by far more than the noise and than their baseline usually does. */
    public static BitSet outliers(Observation observation, VisibilityBuffer model) {
        return ModelScreen.outliers(observation, model);
    }
}
