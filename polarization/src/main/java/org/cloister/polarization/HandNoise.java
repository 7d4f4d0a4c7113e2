package org.cloister.polarization;

import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LL;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;
import static org.cloister.api.data.Correlations.RR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;

/**
 * Each hand's variance is (scale · σ)² + (floor · A)², where A is the amplitude of the sample's whole matrix. What
 * leaks into a cross hand comes from the parallel ones, so its error follows their amplitude and not its own.
 */
record HandNoise(double scale, double parallelFloor, double crossFloor) {
    /** The floors that are tried. */
    private static final double[] FLOORS = {0, .001, .002, .003, .005, .007, .01, .015, .02, .03, .05, .1, .2};

    /** A floor is taken only if it lowers −2 ln(likelihood) by this much: 3σ. */
    private static final double SIGNIFICANT = 9;

    /** A scale that is within this share of 1 is taken to be 1. */
    private static final double NEGLIGIBLE_SCALE = 0.1;

    /** What one hand of one sample misses the model by, its stated variance, and A², all in Jy². */
    private record Miss(double power, double variance, double brightness) {}

    /** The same floor on every hand. */
    static HandNoise ofFloor(double scale, double floor) {
        return new HandNoise(scale, floor, floor);
    }

    /**
     * The likeliest noise for a fit's residuals. The scale comes from the cross hands, which gains hardly absorb.
     *
     * @param gainCount how many real numbers the gains and the image took from the parallel hands
     * @param fittedCount how many the polarisation and the leakage took from the cross hands
     */
    static HandNoise of(Correlations data, FittedHands fit, double gainCount, double fittedCount) {
        List<Miss> cross = misses(data, fit, fittedCount, RL, LR);
        double ratio = likeliest(floor -> cost(cross, scaleAt(cross, floor), floor * scaleAt(cross, floor)));
        double measured = scaleAt(cross, ratio);
        double scale = Math.abs(measured - 1) < NEGLIGIBLE_SCALE ? 1 : measured;
        List<Miss> parallel = misses(data, fit, gainCount, RR, LL);
        return new HandNoise(
                scale, likeliest(floor -> cost(parallel, scale, floor)), likeliest(floor -> cost(cross, scale, floor)));
    }

    /** The reduced χ² of the cross hands against this noise. */
    double crossChiSquared(Correlations data, FittedHands fit, double fittedCount) {
        return reduced(misses(data, fit, fittedCount, RL, LR), scale, crossFloor);
    }

    Correlations applyTo(Correlations data) {
        double[] real = new double[HANDS * data.size()];
        double[] imaginary = new double[real.length];
        double[] sigma = new double[real.length];
        for (int at = 0; at < real.length; at++) {
            int sample = at / HANDS;
            int hand = at % HANDS;
            double floor = hand == RR || hand == LL ? parallelFloor : crossFloor;
            real[at] = data.real(sample, hand);
            imaginary[at] = data.imaginary(sample, hand);
            sigma[at] =
                    Math.hypot(scale * data.thermalSigma(sample, hand), floor * Math.sqrt(brightness(data, sample)));
        }
        return Correlations.of(real, imaginary, sigma);
    }

    /** A² is half the sum over a whole matrix, which for an unpolarised source is |I|². */
    private static double brightness(Correlations data, int sample) {
        double sum = 0;
        for (int hand = 0; hand < HANDS; hand++) {
            if (!data.isMissing(sample, hand)) {
                sum += Math.pow(data.real(sample, hand), 2) + Math.pow(data.imaginary(sample, hand), 2);
            }
        }
        return data.isMissing(sample, RR) || data.isMissing(sample, LL) ? sum : sum / 2;
    }

    /** Residuals are smaller than the noise by the share of it that was fitted, which is put back. */
    private static List<Miss> misses(Correlations data, FittedHands fit, double fittedCount, int... hands) {
        List<Miss> misses = new ArrayList<>();
        for (int sample = 0; sample < data.size(); sample++) {
            Jones residual = fit.residual(data, sample);
            for (int hand : hands) {
                if (!data.isMissing(sample, hand)) {
                    misses.add(new Miss(
                            Math.pow(residual.real(hand), 2) + Math.pow(residual.imaginary(hand), 2),
                            Math.pow(data.thermalSigma(sample, hand), 2),
                            brightness(data, sample)));
                }
            }
        }
        double count = 2.0 * misses.size();
        double growth = count / Math.max(count - fittedCount, count / 4);
        return misses.stream()
                .map(miss -> new Miss(growth * miss.power(), miss.variance(), miss.brightness()))
                .toList();
    }

    private static double likeliest(DoubleUnaryOperator cost) {
        double[] costs = Arrays.stream(FLOORS).map(cost).toArray();
        int best = 0;
        for (int k = 1; k < costs.length; k++) {
            best = costs[k] < Math.min(costs[best], costs[0] - SIGNIFICANT) ? k : best;
        }
        return FLOORS[best];
    }

    private static double scaleAt(List<Miss> misses, double floorOverScale) {
        return Math.sqrt(reduced(misses, 1, floorOverScale));
    }

    private static double reduced(List<Miss> misses, double scale, double floor) {
        return misses.stream()
                .mapToDouble(miss -> miss.power() / (2 * variance(miss, scale, floor)))
                .average()
                .orElse(1);
    }

    private static double cost(List<Miss> misses, double scale, double floor) {
        return misses.stream()
                .mapToDouble(miss ->
                        miss.power() / variance(miss, scale, floor) + 2 * Math.log(variance(miss, scale, floor)))
                .sum();
    }

    private static double variance(Miss miss, double scale, double floor) {
        return scale * scale * miss.variance() + floor * floor * miss.brightness();
    }
}
