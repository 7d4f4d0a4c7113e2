package org.cloister.engine.internal.sky;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * The cost −weight · ln(mean |V| between sites / flux). Flux that every baseline resolves out costs the data nothing,
 * and a prior for smooth images would otherwise fill the field with it. Where a flux is expected, the same slope leads
 * to it from either side.
 */
public final class UnseenFlux {
    /** No cost. */
    public static final UnseenFlux FREE = new UnseenFlux(0, new int[0], 0, OptionalDouble.empty());

    /** No flux is known better than this share, within which the cost is rounded off. */
    private static final double LEEWAY = 0.03;

    private final double weight;
    private final int[] withinSites;
    private final double[] amplitudes;
    private final OptionalDouble expectedShare;

    /** ∂cost/∂ln(flux), as last charged. */
    private double slope;

    /** The expected share is the data's mean amplitude between sites over the expected flux. */
    public UnseenFlux(double weight, int[] withinSites, int sampleCount, OptionalDouble expectedShare) {
        this.weight = weight;
        this.withinSites = withinSites;
        this.expectedShare = expectedShare;
        amplitudes = new double[sampleCount];
    }

    /** The data's, between sites and without the noise's bias; normalized data are on the model's own scale. */
    public static double meanAmplitude(Observation observation, int[] withinSites) {
        return observation
                .find(Visibilities.class)
                .map(data -> meanBetweenSites(data.size(), withinSites, data::debiasedAmplitude))
                .orElse(1.0);
    }

    public static double meanAmplitude(VisibilityBuffer model, int[] withinSites) {
        return meanBetweenSites(model.size(), withinSites, i -> Math.hypot(model.real()[i], model.imaginary()[i]));
    }

    /** What a small share of the flux is charged for leaving the mean amplitude as it is; zero if it is expected. */
    double refundPerShare() {
        return expectedShare.isPresent() ? 0 : weight;
    }

    /** Returns the cost, and adds its gradient with respect to the visibilities at the samples, which come first. */
    double charge(VisibilityBuffer sky, double fluxJy, VisibilityBuffer gradient) {
        if (weight == 0) {
            return 0;
        }
        double[] real = sky.real();
        double[] imaginary = sky.imaginary();
        for (int i = 0; i < amplitudes.length; i++) {
            amplitudes[i] = Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]);
        }
        for (int sample : withinSites) {
            amplitudes[sample] = 0;
        }
        double sum = 0;
        for (double amplitude : amplitudes) {
            sum += amplitude;
        }
        double excess = -Math.log(sum / (amplitudes.length - withinSites.length) / fluxJy / expectedShare.orElse(1));
        double cost = expectedShare.isPresent() ? Math.hypot(excess, LEEWAY) - LEEWAY : excess;
        slope = expectedShare.isPresent() ? weight * excess / (cost + LEEWAY) : weight;
        double pull = -slope / sum;
        for (int i = 0; i < amplitudes.length; i++) {
            double each = amplitudes[i] > 0 ? pull / amplitudes[i] : 0;
            gradient.add(i, each * real[i], each * imaginary[i]);
        }
        return weight * cost;
    }

    /** ∂cost/∂flux, at the sky last charged for. */
    double slopeByFlux(double fluxJy) {
        return slope / fluxJy;
    }

    private static double meanBetweenSites(int count, int[] withinSites, IntToDoubleFunction amplitude) {
        return IntStream.range(0, count)
                .filter(i -> Arrays.binarySearch(withinSites, i) < 0)
                .mapToDouble(amplitude)
                .average()
                .orElse(1);
    }
}
