package org.cloister.sky.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.NoiseFit;
import org.cloister.numerics.internal.StationGraph;

/**
 * How each measurement that no calibration can change responds to some changes of the sky, in units of its σ. A row has
 * one response for each change, and last the measurement's residual.
 */
final class Responses {
    /** The changes of a sky at the samples. */
    interface Changes {
        int count();

        /** Overwrites the change that each makes to a sample's visibility, and gives that visibility last. */
        void at(double u, double v, double frequencyHz, double[] real, double[] imaginary);
    }

    /** Takes rows, each with its frequency. */
    interface Sink {
        void add(double frequencyHz, double[] row);
    }

    /** A direction that has under this share of its length left is one that the earlier ones already span. */
    private static final double SPANNED = 1e-9;

    private final Observation observation;
    private final Samples samples;
    private final VisibilityBuffer model;
    private final Changes changes;
    private final double[] frequencies;
    private final int last;

    /** The model is the exact one, from which the residuals are taken. */
    Responses(Observation observation, VisibilityBuffer model, Changes changes) {
        this.observation = observation;
        this.model = model;
        this.changes = changes;
        samples = observation.samples();
        frequencies = Bands.frequenciesOf(observation);
        last = changes.count();
    }

    void sendTo(Sink sink) {
        if (observation.hasStationGains()) {
            samples.slots().forEach(slot -> sendClosures(slot, sink));
        }
        observation.find(SquaredVisibilities.class).ifPresent(table -> sendPowers(table, sink));
        observation.find(ClosurePhases.class).ifPresent(table -> sendPhases(table, sink));
    }

    /** Each baseline's amplitude and phase, less all that the stations' gains could do to them. */
    private void sendClosures(Slot slot, Sink sink) {
        StationGraph graph = StationGraph.of(observation, List.of(slot), sample -> true);
        if (NoiseFit.freedom(graph) == 0) {
            return;
        }
        Visibilities data = observation.visibilities();
        GainSolver gains = NoiseFit.solver(graph, data);
        gains.solve(model);
        int count = graph.baselineCount();
        double[][] amplitudes = new double[count][last + 1];
        double[][] phases = new double[count][last + 1];
        double[] weights = new double[count];
        for (int k = 0; k < count; k++) {
            int i = graph.sample(k);
            double real = gains.productReal(k) * model.real()[i] - gains.productImaginary(k) * model.imaginary()[i];
            double imaginary =
                    gains.productReal(k) * model.imaginary()[i] + gains.productImaginary(k) * model.real()[i];
            double fitted = Math.hypot(real, imaginary) + Double.MIN_NORMAL;
            double gain = Math.hypot(gains.productReal(k), gains.productImaginary(k));
            weights[k] = gain * logChanges(i, amplitudes[k], phases[k]) / data.sigma(i);
            scale(amplitudes[k], weights[k]);
            scale(phases[k], weights[k]);
            amplitudes[k][last] =
                    ((data.real(i) * real + data.imaginary(i) * imaginary) / fitted - fitted) / data.sigma(i);
            phases[k][last] = (data.imaginary(i) * real - data.real(i) * imaginary) / fitted / data.sigma(i);
        }
        takeOutGains(graph, weights, 1, amplitudes);
        takeOutGains(graph, weights, -1, phases);
        Stream.of(amplitudes, phases).flatMap(Arrays::stream).forEach(row -> sink.add(frequencies[slot.start()], row));
    }

    /** Gram and Schmidt's way. The sign is that with which a baseline's second station counts. */
    private void takeOutGains(StationGraph graph, double[] weights, int sign, double[][] rows) {
        List<double[]> directions = new ArrayList<>();
        for (int number = 0; number < graph.stationCount(); number++) {
            int station = graph.station(number);
            double[] direction = new double[weights.length];
            Arrays.setAll(
                    direction,
                    k -> weights[k]
                            * (samples.firstStation(graph.sample(k)) == station
                                    ? 1
                                    : samples.secondStation(graph.sample(k)) == station ? sign : 0));
            double before = Math.sqrt(Kernels.BEST.dot(direction, direction));
            directions.forEach(
                    other -> Kernels.BEST.addScaled(direction, -Kernels.BEST.dot(direction, other), other, direction));
            double length = Math.sqrt(Kernels.BEST.dot(direction, direction));
            if (length > SPANNED * before) {
                scale(direction, 1 / length);
                directions.add(direction);
                takeOut(direction, rows);
            }
        }
    }

    private void takeOut(double[] direction, double[][] rows) {
        double[] along = new double[last + 1];
        for (int k = 0; k < rows.length; k++) {
            Kernels.BEST.addScaled(along, direction[k], rows[k], along);
        }
        for (int k = 0; k < rows.length; k++) {
            Kernels.BEST.addScaled(rows[k], -direction[k], along, rows[k]);
        }
    }

    /** Each V² is that of a source of unit flux, so a change of the flux is taken out. */
    private void sendPowers(SquaredVisibilities table, Sink sink) {
        double[] unused = new double[last + 1];
        Map<Double, double[]> ofFlux = new HashMap<>();
        for (int k = 0; k < table.size(); k++) {
            int i = table.sample(k);
            double[] origin = ofFlux.computeIfAbsent(frequencies[i], hz -> {
                double[] real = new double[last + 1];
                changes.at(0, 0, hz, real, unused);
                return real;
            });
            double[] row = new double[last + 1];
            double amplitude = logChanges(i, row, unused) / origin[last];
            Kernels.BEST.addScaled(row, -1 / origin[last], origin, row);
            scale(row, 2 * amplitude * amplitude / table.sigma(k));
            row[last] =
                    (table.value(k) - Math.pow(Math.hypot(model.real()[i], model.imaginary()[i]), 2)) / table.sigma(k);
            sink.add(frequencies[i], row);
        }
    }

    private void sendPhases(ClosurePhases table, Sink sink) {
        double[] unused = new double[last + 1];
        double[] ofLeg = new double[last + 1];
        for (int k = 0; k < table.size(); k++) {
            double[] row = new double[last + 1];
            double miss = table.phaseRadians(k);
            for (int leg = 0; leg < 3; leg++) {
                int i = table.sample(k, leg);
                logChanges(i, unused, ofLeg);
                Kernels.BEST.addScaled(row, table.sign(k, leg), ofLeg, row);
                miss -= table.sign(k, leg) * Math.atan2(model.imaginary()[i], model.real()[i]);
            }
            row[last] = Math.sin(miss);
            scale(row, 1 / table.sigmaRadians(k));
            sink.add(frequencies[table.sample(k, 0)], row);
        }
    }

    /** Overwrites the changes of a sample's log amplitude and of its phase, and returns its amplitude. */
    private double logChanges(int sample, double[] amplitude, double[] phase) {
        changes.at(samples.u(sample), samples.v(sample), frequencies[sample], amplitude, phase);
        double real = amplitude[last];
        double imaginary = phase[last];
        double power = real * real + imaginary * imaginary + Float.MIN_NORMAL;
        for (int k = 0; k < last; k++) {
            double along = (amplitude[k] * real + phase[k] * imaginary) / power;
            phase[k] = (phase[k] * real - amplitude[k] * imaginary) / power;
            amplitude[k] = along;
        }
        return Math.sqrt(power);
    }

    private static void scale(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }
}
