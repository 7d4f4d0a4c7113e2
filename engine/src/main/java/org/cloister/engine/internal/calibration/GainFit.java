package org.cloister.engine.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.StationGraph;

/**
 * Fits station gains to model visibilities, and takes them out of the data.
 *
 * @param intervalSeconds how long each gain is held, within one scan
 * @param gainSigma the expected scatter of ln|g|; infinite for no prior
 */
public record GainFit(boolean phaseOnly, double intervalSeconds, double gainSigma) {
    /** The gains are an output, so they are fitted to the digits that a table shows. */
    private static final double TOLERANCE = 1e-10;

    /** The gains, and the data without them. */
    public record Solution(List<StationGain> gains, Observation calibrated) {}

    public Solution solve(Observation observation, VisibilityBuffer model) {
        Visibilities data = observation.visibilities();
        requireUsable(model, data.size());
        double[] real = IntStream.range(0, data.size()).mapToDouble(data::real).toArray();
        double[] imaginary =
                IntStream.range(0, data.size()).mapToDouble(data::imaginary).toArray();
        double[] sigma =
                IntStream.range(0, data.size()).mapToDouble(data::thermalSigma).toArray();
        Optional<Correlations> hands = observation.find(Correlations.class);
        VisibilityBuffer products = new VisibilityBuffer(hands.isPresent() ? data.size() : 0);
        Arrays.fill(products.real(), 1);
        List<StationGain> gains = new ArrayList<>();
        for (List<Slot> interval : intervals(observation.samples().slots(), intervalSeconds)) {
            StationGraph graph = StationGraph.of(observation, interval, sample -> true);
            GainSolver solver = new GainSolver(graph, data, phaseOnly ? 0 : gainSigma, TOLERANCE);
            solver.solve(model);
            for (int k = 0; k < graph.baselineCount(); k++) {
                int i = graph.sample(k);
                double a = solver.productReal(k);
                double b = solver.productImaginary(k);
                real[i] = (data.real(i) * a + data.imaginary(i) * b) / (a * a + b * b);
                imaginary[i] = (data.imaginary(i) * a - data.real(i) * b) / (a * a + b * b);
                sigma[i] /= Math.hypot(a, b);
                if (hands.isPresent()) {
                    products.real()[i] = a;
                    products.imaginary()[i] = b;
                }
            }
            IntStream.range(0, graph.stationCount())
                    .boxed()
                    .sorted(Comparator.comparingInt(graph::station))
                    .forEach(station -> gains.add(new StationGain(
                            observation.stations().get(graph.station(station)).name(),
                            interval.get(0),
                            interval.get(interval.size() - 1),
                            observation.bands().get(interval.get(0).band()).frequencyHz(),
                            Math.exp(solver.logAmplitude(station)),
                            solver.phaseRadians(station))));
        }
        return new Solution(
                gains,
                observation
                        .withVisibilities(Visibilities.of(real, imaginary, sigma))
                        .mapCorrelations(all -> divided(all, products)));
    }

    static void requireUsable(VisibilityBuffer model, int samples) {
        if (model.size() != samples) {
            throw new IllegalArgumentException(model.size() + " model visibilities for " + samples + " samples");
        }
        if (Arrays.stream(model.real()).allMatch(value -> value == 0)) {
            throw new InputException("the model has no flux, so there is nothing to calibrate against");
        }
    }

    /** Like Stokes I, the hands are left with their thermal noise alone. */
    private static Correlations divided(Correlations hands, VisibilityBuffer by) {
        return hands.withNoiseScale(1)
                .times(
                        i -> 1 / Math.hypot(by.real()[i], by.imaginary()[i]),
                        i -> -Math.atan2(by.imaginary()[i], by.real()[i]));
    }

    static List<List<Slot>> intervals(List<Slot> slots, double intervalSeconds) {
        List<List<Slot>> intervals = new ArrayList<>();
        for (Slot slot : slots) {
            if (intervals.isEmpty()
                    || !sharesGains(intervals.get(intervals.size() - 1).get(0), slot, intervalSeconds)) {
                intervals.add(new ArrayList<>());
            }
            intervals.get(intervals.size() - 1).add(slot);
        }
        return intervals;
    }

    private static boolean sharesGains(Slot first, Slot later, double intervalSeconds) {
        // Time stamps are rounded, so one that falls on the boundary starts the next interval.
        return first.band() == later.band()
                && first.subarray() == later.subarray()
                && first.scan() == later.scan()
                && (later.mjd() - first.mjd()) * Earth.SECONDS_PER_DAY < 0.999 * intervalSeconds;
    }
}
