package org.cloister.engine.internal.calibration;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.StationGraph;
import org.cloister.numerics.internal.Statistics;

/**
 * How far station amplitudes stray from their calibration, judged against a model.
 *
 * @param typical the rms of ln|g| at the median station, less what the noise explains
 * @param sigma the prior to give each gain. An error that a station keeps for n slots does not average down as n
 *     independent ones would, so it counts √n times.
 */
public record GainScatter(double typical, double sigma) {
    /** Holds gains that the baselines leave free. */
    private static final double WEAK_PRIOR = 1;

    /** Gains that are measured better than this all count alike. */
    private static final double GOOD_VARIANCE = 0.01;

    /** No array is calibrated to better than this, and a tighter prior would only hold the image to its errors. */
    private static final double LEAST_SIGMA = 0.02;

    /** Each gain is wanted to far less than its noise, and no further. */
    private static final double TOLERANCE = 1e-8;

    private record Reading(int station, double log, double variance) {
        double weight() {
            return 1 / (GOOD_VARIANCE + variance);
        }
    }

    /** The model must have about the data's flux. */
    public static GainScatter of(Observation observation, VisibilityBuffer model) {
        List<Reading> readings = new ArrayList<>();
        for (Slot slot : observation.samples().slots()) {
            StationGraph graph = StationGraph.of(observation, List.of(slot), sample -> true);
            GainSolver solver = new GainSolver(graph, observation.visibilities(), WEAK_PRIOR, TOLERANCE);
            solver.solve(model);
            for (int station = 0; station < graph.stationCount() && graph.stationCount() > 2; station++) {
                readings.add(
                        new Reading(graph.station(station), solver.logAmplitude(station), solver.logVariance(station)));
            }
        }
        double mean = mean(readings, Reading::log);
        ToDoubleFunction<List<Reading>> rms =
                some -> Math.sqrt(Math.max(0, mean(some, each -> Math.pow(each.log() - mean, 2) - each.variance())));
        Collection<List<Reading>> stations = readings.stream()
                .collect(Collectors.groupingBy(Reading::station, TreeMap::new, Collectors.toList()))
                .values();
        double lasting = stations.stream()
                .mapToDouble(station -> station.size() * Math.pow(mean(station, Reading::log) - mean, 2))
                .average()
                .orElse(0);
        return new GainScatter(
                Statistics.median(stations.stream().mapToDouble(rms).toArray()),
                Math.max(LEAST_SIGMA, Math.max(rms.applyAsDouble(readings), Math.sqrt(lasting))));
    }

    private static double mean(List<Reading> readings, ToDoubleFunction<Reading> value) {
        return readings.stream()
                        .mapToDouble(each -> each.weight() * value.applyAsDouble(each))
                        .sum()
                / readings.stream().mapToDouble(Reading::weight).sum();
    }
}
