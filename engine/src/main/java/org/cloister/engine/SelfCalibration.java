package org.cloister.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.StationGraph;

/** Fits station gains to model visibilities, and takes them out of the data. It is immutable. */
public final class SelfCalibration {
    /** Complex gains for every integration, with no prior. */
    public static final SelfCalibration DEFAULT = new SelfCalibration(false, 0, Double.POSITIVE_INFINITY);

    private static final double TOLERANCE = 1e-10;

    private final boolean phaseOnly;
    private final double intervalSeconds;
    private final double gainSigma;

    /** The gains, and the data without them. */
    public static final class Solution {
        private final GainTable gains;
        private final Observation calibrated;

        private Solution(GainTable gains, Observation calibrated) {
            this.gains = gains;
            this.calibrated = calibrated;
        }

        public GainTable gains() {
            return gains;
        }

        /** The data divided by g₁ · conj(g₂), with σ scaled to match. */
        public Observation calibrated() {
            return calibrated;
        }
    }

    private SelfCalibration(boolean phaseOnly, double intervalSeconds, double gainSigma) {
        this.phaseOnly = phaseOnly;
        this.intervalSeconds = intervalSeconds;
        this.gainSigma = gainSigma;
    }

    /** Chooses whether amplitudes are left as they are. */
    public SelfCalibration withPhaseOnly(boolean value) {
        return new SelfCalibration(value, intervalSeconds, gainSigma);
    }

    /** Holds each gain for up to so long, within one scan: zero for each integration, infinity for whole scans. */
    public SelfCalibration withIntervalSeconds(double seconds) {
        if (!(seconds >= 0)) {
            throw new InputException("the solution interval must be 0 seconds or more, not " + seconds);
        }
        return new SelfCalibration(phaseOnly, seconds, gainSigma);
    }

    /** Adds Σ (ln|g|)²/s² to the cost, for an expected scatter s such as 0.1. */
    public SelfCalibration withGainSigma(double sigma) {
        if (!(sigma > 0)) {
            throw new InputException("the gains' sigma must be above zero, not " + sigma);
        }
        return new SelfCalibration(phaseOnly, intervalSeconds, sigma);
    }

    /**
     * Fits the gains to a model such as {@link Imager#predict} gives.
     *
     * @throws InputException if the data have no complex visibilities, or the model no flux
     */
    public Solution solve(Observation observation, VisibilityBuffer model) {
        Visibilities data = observation.visibilities();
        if (model.size() != data.size()) {
            throw new IllegalArgumentException(model.size() + " model visibilities for " + data.size() + " samples");
        }
        if (Arrays.stream(model.real()).allMatch(value -> value == 0)) {
            throw new InputException("the model has no flux, so there is nothing to calibrate against");
        }
        double[] real = IntStream.range(0, data.size()).mapToDouble(data::real).toArray();
        double[] imaginary =
                IntStream.range(0, data.size()).mapToDouble(data::imaginary).toArray();
        double[] sigma =
                IntStream.range(0, data.size()).mapToDouble(data::thermalSigma).toArray();
        List<Gain> gains = new ArrayList<>();
        for (List<Slot> interval : intervals(observation.samples().slots())) {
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
            }
            IntStream.range(0, graph.stationCount())
                    .boxed()
                    .sorted(Comparator.comparingInt(graph::station))
                    .forEach(station -> gains.add(new Gain(
                            observation.stations().get(graph.station(station)).name(),
                            interval.get(0),
                            interval.get(interval.size() - 1),
                            observation.bands().get(interval.get(0).band()).frequencyHz(),
                            Math.exp(solver.logAmplitude(station)),
                            solver.phaseRadians(station))));
        }
        return new Solution(
                new GainTable(gains), observation.withVisibilities(Visibilities.of(real, imaginary, sigma)));
    }

    private List<List<Slot>> intervals(List<Slot> slots) {
        List<List<Slot>> intervals = new ArrayList<>();
        for (Slot slot : slots) {
            if (intervals.isEmpty()
                    || !sharesGains(intervals.get(intervals.size() - 1).get(0), slot)) {
                intervals.add(new ArrayList<>());
            }
            intervals.get(intervals.size() - 1).add(slot);
        }
        return intervals;
    }

    private boolean sharesGains(Slot first, Slot later) {
        // Time stamps are rounded, so one that falls on the boundary starts the next interval.
        return first.band() == later.band()
                && first.subarray() == later.subarray()
                && first.scan() == later.scan()
                && (later.mjd() - first.mjd()) * Earth.SECONDS_PER_DAY < 0.999 * intervalSeconds;
    }
}
