package org.cloister.engine.internal.sky;

import org.cloister.api.plugin.VisibilityBuffer;

/**
 * The cost −weight · ln(mean |V| between sites / flux). Flux that every baseline resolves out costs the data nothing,
 * and a prior for smooth images would otherwise fill the field with it.
 */
public final class UnseenFlux {
    /** No cost. */
    public static final UnseenFlux FREE = new UnseenFlux(0, new int[0], 0);

    private final double weight;
    private final int[] withinSites;
    private final double[] amplitudes;

    public UnseenFlux(double weight, int[] withinSites, int sampleCount) {
        this.weight = weight;
        this.withinSites = withinSites;
        amplitudes = new double[sampleCount];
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
        double pull = -weight / sum;
        for (int i = 0; i < amplitudes.length; i++) {
            double slope = amplitudes[i] > 0 ? pull / amplitudes[i] : 0;
            gradient.add(i, slope * real[i], slope * imaginary[i]);
        }
        return -weight * Math.log(sum / (amplitudes.length - withinSites.length) / fluxJy);
    }

    /** ∂cost/∂flux. */
    double slopeByFlux(double fluxJy) {
        return weight / fluxJy;
    }
}
