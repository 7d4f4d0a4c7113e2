package org.cloister.bench.random;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.StationGraph;
import org.cloister.numerics.internal.Statistics;

/**
 * Complex visibilities with thermal noise, station gains of any phase, and a lasting complex factor on each baseline.
 *
 * @param exact the data with their σ and no error of any kind
 * @param gainError as in the simulator: |g| = √|(1 + X)(1 + Y)|, with X drawn once and Y at each time
 * @param baselineError the standard deviation of a baseline's log amplitude, and of its phase in radians
 */
record RadioInstrument(Observation exact, double gainError, double baselineError) implements Instrument {
    private static final double TOLERANCE = 1e-8;

    /** The track's σ, scaled to give a median signal-to-noise. */
    static Observation exact(Observation track, VisibilityBuffer sky, double signalToNoise) {
        Visibilities stated = track.visibilities();
        double scale = Statistics.median(IntStream.range(0, sky.size())
                        .mapToDouble(i -> Math.hypot(sky.real()[i], sky.imaginary()[i]) / stated.thermalSigma(i))
                        .toArray())
                / signalToNoise;
        double[] sigma = IntStream.range(0, sky.size())
                .mapToDouble(i -> scale * stated.thermalSigma(i))
                .toArray();
        return track.withVisibilities(Visibilities.of(sky.real(), sky.imaginary(), sigma));
    }

    @Override
    public Observation measure(Dice dice) {
        Samples samples = exact.samples();
        Visibilities sky = exact.visibilities();
        int stations = exact.stations().size();
        double[] lasting = gaussians(stations, gainError, dice);
        double[] baselineLogs = gaussians(stations * stations, baselineError, dice);
        double[] baselinePhases = gaussians(stations * stations, baselineError, dice);
        Map<Double, double[][]> gainsByTime = new HashMap<>();
        double[] real = new double[sky.size()];
        double[] imaginary = new double[sky.size()];
        double[] sigma = new double[sky.size()];
        for (Slot slot : samples.slots()) {
            double[][] gains = gainsByTime.computeIfAbsent(slot.mjd(), mjd -> gains(lasting, dice));
            for (int i = slot.start(); i < slot.end(); i++) {
                double[] first = gains[samples.firstStation(i)];
                double[] second = gains[samples.secondStation(i)];
                int baseline = samples.firstStation(i) * stations + samples.secondStation(i);
                double amplitude = first[0] * second[0] * Math.exp(baselineLogs[baseline]) * sky.amplitude(i);
                double phase = first[1] - second[1] + baselinePhases[baseline] + sky.phaseRadians(i);
                sigma[i] = first[0] * second[0] * sky.thermalSigma(i);
                real[i] = amplitude * Math.cos(phase) + sigma[i] * dice.gaussian();
                imaginary[i] = amplitude * Math.sin(phase) + sigma[i] * dice.gaussian();
            }
        }
        return exact.withVisibilities(Visibilities.of(real, imaginary, sigma));
    }

    @Override
    public double misfit(VisibilityBuffer other) {
        return exact.samples().slots().stream()
                .map(slot -> StationGraph.of(exact, List.of(slot), sample -> true))
                .filter(graph -> graph.closurePhaseCount() + graph.closureAmplitudeCount() > 0)
                .mapToDouble(graph ->
                        new GainSolver(graph, exact.visibilities(), Double.POSITIVE_INFINITY, TOLERANCE).solve(other))
                .sum();
    }

    /** Each station's amplitude and phase. */
    private double[][] gains(double[] lasting, Dice dice) {
        double[][] gains = new double[lasting.length][];
        for (int station = 0; station < gains.length; station++) {
            double power = (1 + lasting[station]) * (1 + gainError * dice.gaussian());
            gains[station] = new double[] {Math.sqrt(Math.abs(power)), dice.direction()};
        }
        return gains;
    }

    private static double[] gaussians(int count, double sigma, Dice dice) {
        return IntStream.range(0, count)
                .mapToDouble(i -> sigma * dice.gaussian())
                .toArray();
    }
}
