package org.cloister.api.data;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Complex Stokes I visibilities in Jy, one for each sample. σ is that of the real or the imaginary part. */
public final class Visibilities extends Measurements {
    private final double[] real;
    private final double[] imaginary;
    private final double[] thermalSigma;
    private final double addedNoise;

    /** Empty if they are all 1. */
    private final double[] noiseFactors;

    Visibilities(double[] real, double[] imaginary, double[] thermalSigma, double addedNoise) {
        this(real, imaginary, thermalSigma, addedNoise, new double[0]);
    }

    private Visibilities(
            double[] real, double[] imaginary, double[] thermalSigma, double addedNoise, double[] noiseFactors) {
        this.noiseFactors = noiseFactors;
        this.real = real;
        this.imaginary = imaginary;
        this.thermalSigma = thermalSigma;
        this.addedNoise = addedNoise;
    }

    /** A table that holds copies of the columns, to go with an observation's samples. */
    public static Visibilities of(double[] real, double[] imaginary, double[] sigma) {
        if (real.length != imaginary.length || real.length != sigma.length) {
            throw new IllegalArgumentException("the columns differ in length");
        }
        return new Visibilities(real.clone(), imaginary.clone(), sigma.clone(), 0);
    }

    @Override
    public int size() {
        return real.length;
    }

    public double real(int sample) {
        return real[sample];
    }

    public double imaginary(int sample) {
        return imaginary[sample];
    }

    public double amplitude(int sample) {
        return Math.sqrt(power(sample));
    }

    /** √(|V|² − σ²) with the thermal σ, or 0 where |V| ≤ σ. */
    public double debiasedAmplitude(int sample) {
        return Math.sqrt(Math.max(0, power(sample) - thermalSigma[sample] * thermalSigma[sample]));
    }

    public double phaseRadians(int sample) {
        return Math.atan2(imaginary[sample], real[sample]);
    }

    /** The noise to fit to: thermal and added. It is infinite for a flagged sample. */
    public double sigma(int sample) {
        double thermal = noiseFactors.length == 0 ? thermalSigma[sample] : thermalSigma[sample] * noiseFactors[sample];
        return addedNoise == 0 ? thermal : Math.sqrt(thermal * thermal + addedNoise * addedNoise * power(sample));
    }

    /** The noise as measured. It is infinite for a flagged sample. */
    public double thermalSigma(int sample) {
        return thermalSigma[sample];
    }

    /** |V| over the thermal σ. */
    public double signalToNoise(int sample) {
        return amplitude(sample) / thermalSigma[sample];
    }

    /** Whether the sample is cut or held out, so that a data term must neither fit nor count it. */
    public boolean isFlagged(int sample) {
        return thermalSigma[sample] == Double.POSITIVE_INFINITY;
    }

    @Override
    public Visibilities withAddedNoise(double fraction) {
        return new Visibilities(real, imaginary, thermalSigma, Math.hypot(addedNoise, fraction), noiseFactors);
    }

    /**
     * A copy whose {@link #sigma} counts each sample's thermal noise so many times, in place of any earlier factors.
     * The thermal σ itself, and so debiasing and the signal-to-noise, stay as they are.
     */
    public Visibilities withNoiseFactors(double[] factors) {
        if (factors.length != size()) {
            throw new IllegalArgumentException(factors.length + " factors for " + size() + " visibilities");
        }
        return new Visibilities(real, imaginary, thermalSigma, addedNoise, factors.clone());
    }

    @Override
    public Visibilities withFlags(IntPredicate sample) {
        return new Visibilities(real, imaginary, Columns.flagged(thermalSigma, sample), addedNoise, noiseFactors);
    }

    @Override
    Visibilities select(int[] kept) {
        return new Visibilities(
                Columns.pick(real, kept),
                Columns.pick(imaginary, kept),
                Columns.pick(thermalSigma, kept),
                addedNoise,
                noiseFactors.length == 0 ? noiseFactors : Columns.pick(noiseFactors, kept));
    }

    /** A copy in which each sample's phase has grown by an angle. */
    Visibilities turned(IntToDoubleFunction radians) {
        double[] newReal = new double[size()];
        double[] newImaginary = new double[size()];
        for (int i = 0; i < size(); i++) {
            double angle = radians.applyAsDouble(i);
            newReal[i] = real[i] * Math.cos(angle) - imaginary[i] * Math.sin(angle);
            newImaginary[i] = real[i] * Math.sin(angle) + imaginary[i] * Math.cos(angle);
        }
        return new Visibilities(newReal, newImaginary, thermalSigma, addedNoise, noiseFactors);
    }

    private double power(int sample) {
        return real[sample] * real[sample] + imaginary[sample] * imaginary[sample];
    }
}
