package org.cloister.api.data;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * The four correlations, or hands, of each sample in Jy, as their file has them: the matrix [[RR, RL], [LR, LL]], whose
 * row is the first station's feed and whose column the second's. At a station with {@linkplain Feeds linear feeds}, X
 * counts as R and Y as L. σ is that of the real or the imaginary part.
 */
public final class Correlations extends Measurements {
    public static final int RR = 0;
    public static final int RL = 1;
    public static final int LR = 2;
    public static final int LL = 3;

    /** How many hands a sample has. */
    public static final int HANDS = 4;

    private final double[] real;
    private final double[] imaginary;
    private final double[] thermalSigma;
    private final double addedNoise;

    Correlations(double[] real, double[] imaginary, double[] thermalSigma, double addedNoise) {
        this.real = real;
        this.imaginary = imaginary;
        this.thermalSigma = thermalSigma;
        this.addedNoise = addedNoise;
    }

    /** A table that holds copies of columns indexed by 4 · sample + hand. A missing hand has an infinite σ. */
    public static Correlations of(double[] real, double[] imaginary, double[] sigma) {
        if (real.length != imaginary.length || real.length != sigma.length || real.length % HANDS != 0) {
            throw new IllegalArgumentException("the columns must each have four values for every sample");
        }
        return new Correlations(real.clone(), imaginary.clone(), sigma.clone(), 0);
    }

    /** The hand whose conjugate this one becomes when its baseline is reversed. */
    public static int transposed(int hand) {
        return hand == RL || hand == LR ? RL + LR - hand : hand;
    }

    /** The number of samples. */
    @Override
    public int size() {
        return real.length / HANDS;
    }

    public double real(int sample, int hand) {
        return real[HANDS * sample + hand];
    }

    public double imaginary(int sample, int hand) {
        return imaginary[HANDS * sample + hand];
    }

    /** The noise to fit to: thermal, and added in proportion to this hand's amplitude. */
    public double sigma(int sample, int hand) {
        int at = HANDS * sample + hand;
        double power = real[at] * real[at] + imaginary[at] * imaginary[at];
        return addedNoise == 0
                ? thermalSigma[at]
                : Math.sqrt(thermalSigma[at] * thermalSigma[at] + addedNoise * addedNoise * power);
    }

    /** The noise as measured. */
    public double thermalSigma(int sample, int hand) {
        return thermalSigma[HANDS * sample + hand];
    }

    /** Whether the hand was not measured, or is flagged. Its σ is then infinite, and its value must not be used. */
    public boolean isMissing(int sample, int hand) {
        return thermalSigma[HANDS * sample + hand] == Double.POSITIVE_INFINITY;
    }

    /** Whether all four hands of a sample are there. */
    public boolean isComplete(int sample) {
        return !isMissing(sample, RR) && !isMissing(sample, RL) && !isMissing(sample, LR) && !isMissing(sample, LL);
    }

    /** A copy in which the hands of each sample have one complex factor more, and their thermal σ its modulus. */
    public Correlations times(IntToDoubleFunction modulus, IntToDoubleFunction radians) {
        double[] newReal = new double[real.length];
        double[] newImaginary = new double[real.length];
        double[] newSigma = new double[real.length];
        for (int sample = 0; sample < size(); sample++) {
            double scale = modulus.applyAsDouble(sample);
            double angle = radians.applyAsDouble(sample);
            double cos = scale * Math.cos(angle);
            double sin = scale * Math.sin(angle);
            for (int at = HANDS * sample; at < HANDS * (sample + 1); at++) {
                newReal[at] = real[at] * cos - imaginary[at] * sin;
                newImaginary[at] = real[at] * sin + imaginary[at] * cos;
                newSigma[at] = thermalSigma[at] * scale;
            }
        }
        return new Correlations(newReal, newImaginary, newSigma, addedNoise);
    }

    /** A copy whose thermal σ is so many times as large, and which has no added noise. */
    public Correlations withNoiseScale(double scale) {
        double[] scaled = new double[thermalSigma.length];
        for (int at = 0; at < scaled.length; at++) {
            scaled[at] = scale * thermalSigma[at];
        }
        return new Correlations(real, imaginary, scaled, 0);
    }

    @Override
    public Correlations withAddedNoise(double fraction) {
        return new Correlations(real, imaginary, thermalSigma, Math.hypot(addedNoise, fraction));
    }

    @Override
    public Correlations withFlags(IntPredicate sample) {
        return new Correlations(
                real, imaginary, Columns.flagged(thermalSigma, at -> sample.test(at / HANDS)), addedNoise);
    }

    @Override
    Correlations select(int[] kept) {
        return new Correlations(pick(real, kept), pick(imaginary, kept), pick(thermalSigma, kept), addedNoise);
    }

    private static double[] pick(double[] column, int[] samples) {
        double[] picked = new double[HANDS * samples.length];
        for (int i = 0; i < samples.length; i++) {
            System.arraycopy(column, HANDS * samples[i], picked, HANDS * i, HANDS);
        }
        return picked;
    }
}
