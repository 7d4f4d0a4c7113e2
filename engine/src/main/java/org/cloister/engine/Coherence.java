package org.cloister.engine;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.numerics.internal.Statistics;

/**
 * Tests whether averaging would lose signal. Scatter about a bin's mean, beyond what the noise explains, is power that
 * the mean has lost. Bins fail when that loss is both significant and large, on one baseline or on all together.
 */
final class Coherence {
    /** A tenth of the power is 5% of the amplitude. */
    private static final double MOST_POWER_LOST = 0.1;

    private static final double SIGNIFICANT_SIGMAS = 5;

    /** With no signal at all, amplitudes scatter by only √(2 − π/2) of σ. */
    private static final double RAYLEIGH_SCATTER = 0.655;

    /** The median of |a − b| for two unit Gaussians. */
    private static final double MEDIAN_DIFFERENCE = 0.954;

    private static final int LEAST_DIFFERENCES = 20;

    private final Samples samples;
    private final Visibilities data;

    /** Sums in units of the stated σ². */
    private static final class Sums {
        double power;
        double scatter;
        int count;
        int freedom;

        void add(Sums other) {
            power += other.power;
            scatter += other.scatter;
            count += other.count;
            freedom += other.freedom;
        }

        boolean loseSignal(double noiseVariance) {
            double lost = scatter / noiseVariance - freedom;
            double signal = power / noiseVariance - 2 * count;
            return lost > SIGNIFICANT_SIGMAS * Math.sqrt(2.0 * freedom) && lost > MOST_POWER_LOST * signal;
        }
    }

    Coherence(Observation observation) {
        samples = observation.samples();
        data = observation.visibilities();
    }

    boolean holdsIn(Collection<List<Slot>> bins) {
        Map<Long, Sums> byBaseline = new HashMap<>();
        Sums all = new Sums();
        DoubleStream.Builder differences = DoubleStream.builder();
        for (List<Slot> bin : bins) {
            Merger.byBaseline(samples, data, bin).forEach((baseline, members) -> {
                if (members.length > 1) {
                    Sums sums = sumsOf(members);
                    all.add(sums);
                    byBaseline.computeIfAbsent(baseline, key -> new Sums()).add(sums);
                }
                for (int i = 1; i < members.length; i++) {
                    differences.add(amplitudeDifference(members[i - 1], members[i]));
                }
            });
        }
        double variance = Math.pow(noiseScale(differences.build().toArray()), 2);
        return !all.loseSignal(variance) && byBaseline.values().stream().noneMatch(sums -> sums.loseSignal(variance));
    }

    /** In σ. A gain that scales σ too leaves the signal-to-noise alone, so the smaller of the two changes is taken. */
    private double amplitudeDifference(int one, int other) {
        double change = Math.abs(data.amplitude(one) - data.amplitude(other))
                / Math.hypot(data.thermalSigma(one), data.thermalSigma(other))
                * Math.sqrt(2);
        return Math.min(change, Math.abs(data.signalToNoise(one) - data.signalToNoise(other)));
    }

    /** Weights are often only relative. Amplitudes show the true noise whatever the phases do. */
    private static double noiseScale(double[] differences) {
        if (differences.length < LEAST_DIFFERENCES) {
            return 1;
        }
        double scatter = Statistics.median(differences) / MEDIAN_DIFFERENCE;
        return Math.max(1e-6, Math.max(scatter, Math.min(1, scatter / RAYLEIGH_SCATTER)));
    }

    private Sums sumsOf(int[] members) {
        Sums sums = new Sums();
        double weights = 0;
        double real = 0;
        double imaginary = 0;
        for (int i : members) {
            double weight = 1 / (data.thermalSigma(i) * data.thermalSigma(i));
            weights += weight;
            real += weight * data.real(i);
            imaginary += weight * data.imaginary(i);
            sums.power += data.signalToNoise(i) * data.signalToNoise(i);
        }
        sums.scatter = sums.power - (real * real + imaginary * imaginary) / weights;
        sums.count = members.length;
        sums.freedom = 2 * (members.length - 1);
        return sums;
    }
}
