package org.cloister.engine;

import java.util.List;
import java.util.stream.DoubleStream;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.numerics.internal.Statistics;

/**
 * The true noise over the stated σ, since weights are often only relative. It is measured on neighbouring samples of a
 * baseline, whose amplitudes show the noise whatever their phases do.
 */
final class ScatterScale {
    /** With no signal at all, amplitudes scatter by only √(2 − π/2) of σ. */
    private static final double RAYLEIGH_SCATTER = 0.655;

    /** The medians of |a − b| for two unit Gaussians: real, and complex. */
    private static final double MEDIAN_DIFFERENCE = 0.954;

    private static final double MEDIAN_COMPLEX_DIFFERENCE = 1.665;
    private static final double MARGIN = 1.1;
    private static final int LEAST_PAIRS = 20;
    private static final int MOST_PAIRS = 20_000;

    /** Keeps the rounding errors of data that have no noise from counting as signal. */
    private static final double LEAST_SCALE = 1e-6;

    private ScatterScale() {}

    /** Measures runs of slots, in each of which one slot is the neighbour of the next. */
    static double of(Visibilities data, Baselines baselines, List<List<Slot>> runs) {
        long total = runs.stream()
                .flatMap(List::stream)
                .mapToLong(slot -> slot.end() - slot.start())
                .sum();
        int stride = (int) (1 + total / MOST_PAIRS);
        DoubleStream.Builder ofAmplitudes = DoubleStream.builder();
        DoubleStream.Builder ofValues = DoubleStream.builder();
        int[] before = new int[baselines.count()];
        int[] runOf = new int[baselines.count()];
        long pairs = 0;
        for (int run = 1; run <= runs.size(); run++) {
            for (Slot slot : runs.get(run - 1)) {
                for (int i = slot.start(); i < slot.end(); i++) {
                    int baseline = baselines.of(i);
                    if (data.isFlagged(i)) {
                        continue;
                    }
                    if (runOf[baseline] == run && pairs++ % stride == 0) {
                        ofAmplitudes.add(amplitudeChange(data, before[baseline], i));
                        ofValues.add(Math.hypot(
                                        data.real(i) - data.real(before[baseline]),
                                        data.imaginary(i) - data.imaginary(before[baseline]))
                                / meanSigma(data, before[baseline], i));
                    }
                    before[baseline] = i;
                    runOf[baseline] = run;
                }
            }
        }
        return pairs == 0
                ? 1
                : Math.max(
                        LEAST_SCALE,
                        choose(ofAmplitudes.build().toArray(), ofValues.build().toArray()));
    }

    private static double choose(double[] amplitudeChanges, double[] valueChanges) {
        double least = Statistics.median(amplitudeChanges) / MEDIAN_DIFFERENCE;
        double most = least / RAYLEIGH_SCATTER;
        if (amplitudeChanges.length < LEAST_PAIRS) {
            return Math.min(1, most);
        }
        // Where the complex values change no more than noise could make them, they measure it best.
        double ofValues = Statistics.median(valueChanges) / MEDIAN_COMPLEX_DIFFERENCE;
        return ofValues <= MARGIN * most ? ofValues : Math.max(least, Math.min(1, most));
    }

    /** In σ. A gain that scales σ too leaves the signal-to-noise alone, so the smaller of the two changes is taken. */
    private static double amplitudeChange(Visibilities data, int one, int other) {
        return Math.min(
                Math.abs(data.amplitude(one) - data.amplitude(other)) / meanSigma(data, one, other),
                Math.abs(data.amplitude(one) / data.sigma(one) - data.amplitude(other) / data.sigma(other)));
    }

    private static double meanSigma(Visibilities data, int one, int other) {
        return Math.hypot(data.sigma(one), data.sigma(other)) / Math.sqrt(2);
    }
}
