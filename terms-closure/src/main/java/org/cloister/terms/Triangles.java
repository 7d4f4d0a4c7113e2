package org.cloister.terms;

import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.TermContext;

/** Measured triangles in flat arrays. Triangle t has its legs at 3t, 3t + 1 and 3t + 2. */
final class Triangles {
    final int count;
    final int[] samples;

    /** −1 where a leg is conjugated, and otherwise 1. */
    final byte[] signs;

    /** The closure phase, as a unit phasor. */
    final double[] cos;

    final double[] sin;

    /** |B|, in Jy³. */
    final double[] amplitudes;

    /** One over the closure phase's variance. */
    final double[] weights;

    /** (|B|/σ)² along the bispectrum. It differs from the phase's weight only where the two were measured apart. */
    final double[] amplitudeWeights;

    /** Files give measured triangles no covariance. Those formed from visibilities share their baselines' noise. */
    final boolean areIndependent;

    private Triangles(int count, boolean measuredApart) {
        areIndependent = measuredApart;
        this.count = count;
        samples = new int[3 * count];
        signs = new byte[3 * count];
        cos = new double[count];
        sin = new double[count];
        amplitudes = new double[count];
        weights = new double[count];
        amplitudeWeights = measuredApart ? new double[count] : weights;
    }

    /** The triangles that have a closure phase. */
    static Triangles withPhases(TermContext context) {
        return of(context, false);
    }

    /** The triangles that have an amplitude as well. */
    static Triangles withAmplitudes(TermContext context) {
        return of(context, true);
    }

    private static Triangles of(TermContext context, boolean needsAmplitude) {
        if (context.observation().hasStationGains()) {
            return formed(context);
        }
        ClosurePhases data = context.observation()
                .find(ClosurePhases.class)
                .orElseThrow(() -> new InputException("these data have no closure phases"));
        if (needsAmplitude && IntStream.range(0, data.size()).noneMatch(data::hasAmplitude)) {
            throw new InputException("these data have no triple amplitudes above their noise; use cphase");
        }
        return measured(
                data,
                Requirements.rows(
                        data,
                        "triangle",
                        row -> !data.isFlagged(row)
                                && data.signalToNoise(row) >= context.rules().minimumSignalToNoise()
                                && (!needsAmplitude || data.hasAmplitude(row))));
    }

    private static Triangles measured(ClosurePhases data, int[] rows) {
        Triangles triangles = new Triangles(rows.length, true);
        for (int t = 0; t < rows.length; t++) {
            int row = rows[t];
            for (int leg = 0; leg < 3; leg++) {
                triangles.samples[3 * t + leg] = data.sample(row, leg);
                triangles.signs[3 * t + leg] = (byte) data.sign(row, leg);
            }
            triangles.set(t, data.phaseRadians(row), data.amplitude(row), Math.pow(data.sigmaRadians(row), 2));
            triangles.amplitudeWeights[t] = Math.pow(data.amplitude(row) / data.amplitudeSigma(row), 2);
        }
        return triangles;
    }

    private static Triangles formed(TermContext context) {
        Visibilities data = context.observation().visibilities();
        ClosureSet set = Requirements.notEmpty(context.triangles(), context);
        Triangles triangles = new Triangles(set.size(), false);
        for (int t = 0; t < set.size(); t++) {
            double phase = 0;
            double amplitude = 1;
            double variance = 0;
            for (int leg = 0; leg < 3; leg++) {
                int sample = set.sample(t, leg);
                triangles.samples[3 * t + leg] = sample;
                triangles.signs[3 * t + leg] = (byte) set.sign(t, leg);
                phase += set.sign(t, leg) * data.phaseRadians(sample);
                amplitude *= data.amplitude(sample);
                variance += Math.pow(data.sigma(sample) / data.amplitude(sample), 2);
            }
            triangles.set(t, phase, amplitude, variance);
        }
        return triangles;
    }

    /** Writes the real and imaginary parts of exp(−i · closure phase) times the product of the values on the legs. */
    void productOverMeasuredPhase(int t, double[] real, double[] imaginary, double[] product) {
        double productReal = cos[t];
        double productImaginary = -sin[t];
        for (int leg = 3 * t; leg < 3 * t + 3; leg++) {
            double a = real[samples[leg]];
            double b = signs[leg] * imaginary[samples[leg]];
            double next = productReal * a - productImaginary * b;
            productImaginary = productReal * b + productImaginary * a;
            productReal = next;
        }
        product[0] = productReal;
        product[1] = productImaginary;
    }

    private void set(int t, double phase, double amplitude, double variance) {
        cos[t] = Math.cos(phase);
        sin[t] = Math.sin(phase);
        amplitudes[t] = amplitude;
        weights[t] = 1 / variance;
    }
}
