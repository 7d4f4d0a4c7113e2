package org.cloister.api.data;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Complex Stokes I visibilities in Jy, one for each sample. σ is that of the real or the imaginary part. */
public final class Visibilities extends Measurements {
    private final double[] real;
    private final double[] imaginary;
    private final double[] thermalSigma;
    private final double addedNoise;

    Visibilities(double[] real, double[] imaginary, double[] thermalSigma, double addedNoise) {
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
        double thermal = thermalSigma[sample];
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
        return new Visibilities(real, imaginary, thermalSigma, Math.hypot(addedNoise, fraction));
    }

    @Override
    public Visibilities withFlags(IntPredicate sample) {
        return new Visibilities(real, imaginary, Columns.flagged(thermalSigma, sample), addedNoise);
    }

    @Override
    Visibilities select(int[] kept) {
        return new Visibilities(
                Columns.pick(real, kept), Columns.pick(imaginary, kept), Columns.pick(thermalSigma, kept), addedNoise);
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
        return new Visibilities(newReal, newImaginary, thermalSigma, addedNoise);
    }

    private double power(int sample) {
        return real[sample] * real[sample] + imaginary[sample] * imaginary[sample];
    }
}
