package org.cloister.engine.internal.averaging;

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

    /** Two measures of one noise differ by about this factor by chance. */
    private static final double MARGIN = 1.1;

    /** With fewer, a scatter is uncertain by more than the margin. */
    private static final int LEAST_PAIRS = 20;

    /** A median of so many is good to a percent. */
    private static final int MOST_SORTED_PAIRS = 20_000;

    /** Keeps the rounding errors of data that have no noise from counting as signal. */
    private static final double LEAST_SCALE = 1e-6;

    private final Visibilities data;
    private final DoubleStream.Builder amplitudeChanges = DoubleStream.builder();
    private final DoubleStream.Builder valueChanges = DoubleStream.builder();
    private final double[] amplitudeSquares;
    private final double[] valueSquares;
    private final int[] pairs;
    private final int stride;
    private final double typical;
    private long allPairs;

    /** Measures runs of slots, in each of which one slot is the neighbour of the next. */
    ScatterScale(Visibilities data, Baselines baselines, List<List<Slot>> runs) {
        this.data = data;
        amplitudeSquares = new double[baselines.count()];
        valueSquares = new double[baselines.count()];
        pairs = new int[baselines.count()];
        stride = 1
                + runs.stream()
                                .flatMap(List::stream)
                                .mapToInt(slot -> slot.end() - slot.start())
                                .sum()
                        / MOST_SORTED_PAIRS;
        int[] before = new int[baselines.count()];
        int[] runOf = new int[baselines.count()];
        for (int run = 1; run <= runs.size(); run++) {
            for (Slot slot : runs.get(run - 1)) {
                for (int i = slot.start(); i < slot.end(); i++) {
                    int baseline = baselines.of(i);
                    if (!data.isFlagged(i)) {
                        if (runOf[baseline] == run) {
                            addPair(baseline, before[baseline], i);
                        }
                        before[baseline] = i;
                        runOf[baseline] = run;
                    }
                }
            }
        }
        typical = allPairs == 0 ? 1 : Math.max(LEAST_SCALE, fromMedians());
    }

    /** The square of the scale that most samples have. */
    double variance() {
        return typical * typical;
    }

    /** That of one baseline, which may be noisier than the rest. Both of its own measures are upper bounds. */
    double varianceOf(int baseline) {
        double own = Math.min(
                valueSquares[baseline] / 4, amplitudeSquares[baseline] / 2 * Math.pow(MARGIN / RAYLEIGH_SCATTER, 2));
        return pairs[baseline] < LEAST_PAIRS ? variance() : Math.max(variance(), own / pairs[baseline]);
    }

    private void addPair(int baseline, int one, int other) {
        double sigma = Math.sqrt((data.sigma(one) * data.sigma(one) + data.sigma(other) * data.sigma(other)) / 2);
        double real = (data.real(one) - data.real(other)) / sigma;
        double imaginary = (data.imaginary(one) - data.imaginary(other)) / sigma;
        // A gain that scales σ too leaves the signal-to-noise alone, so the smaller of the two changes is taken.
        double amplitude = Math.min(
                Math.abs(data.amplitude(one) - data.amplitude(other)) / sigma,
                Math.abs(data.amplitude(one) / data.sigma(one) - data.amplitude(other) / data.sigma(other)));
        amplitudeSquares[baseline] += amplitude * amplitude;
        valueSquares[baseline] += real * real + imaginary * imaginary;
        pairs[baseline]++;
        if (allPairs++ % stride == 0) {
            amplitudeChanges.add(amplitude);
            valueChanges.add(Math.hypot(real, imaginary));
        }
    }

    private double fromMedians() {
        double least = Statistics.median(amplitudeChanges.build().toArray()) / MEDIAN_DIFFERENCE;
        double most = least / RAYLEIGH_SCATTER;
        if (allPairs < LEAST_PAIRS) {
            return Math.min(1, most);
        }
        // Where the complex values change no more than noise could make them, they measure it best.
        double ofValues = Statistics.median(valueChanges.build().toArray()) / MEDIAN_COMPLEX_DIFFERENCE;
        return ofValues <= MARGIN * most ? ofValues : Math.max(least, Math.min(1, most));
    }
}
