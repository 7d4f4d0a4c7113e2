package org.cloister.api.data;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Measured |V|², as optical interferometers give it: for a source of unit flux, and free of noise bias. */
public final class SquaredVisibilities extends Measurements {
    private final int[] samples;
    private final double[] values;
    private final double[] thermalSigma;
    private final double addedNoise;

    SquaredVisibilities(int[] samples, double[] values, double[] thermalSigma, double addedNoise) {
        this.samples = samples;
        this.values = values;
        this.thermalSigma = thermalSigma;
        this.addedNoise = addedNoise;
    }

    @Override
    public int size() {
        return values.length;
    }

    /** The sample at which a row was measured. */
    public int sample(int row) {
        return samples[row];
    }

    /** |V|², which noise can make negative. */
    public double value(int row) {
        return values[row];
    }

    /** The noise to fit to: measured and added. It is infinite for a flagged row. */
    public double sigma(int row) {
        return Math.hypot(thermalSigma[row], 2 * addedNoise * values[row]);
    }

    /** That of |V|, which is twice that of |V|², without added noise. */
    public double signalToNoise(int row) {
        return 2 * Math.max(0, values[row]) / thermalSigma[row];
    }

    /** Whether the row is cut or held out, so that a data term must neither fit nor count it. */
    public boolean isFlagged(int row) {
        return thermalSigma[row] == Double.POSITIVE_INFINITY;
    }

    @Override
    public SquaredVisibilities withAddedNoise(double fraction) {
        return new SquaredVisibilities(samples, values, thermalSigma, Math.hypot(addedNoise, fraction));
    }

    @Override
    public SquaredVisibilities withFlags(IntPredicate sample) {
        return new SquaredVisibilities(
                samples, values, Columns.flagged(thermalSigma, row -> sample.test(samples[row])), addedNoise);
    }

    @Override
    SquaredVisibilities select(int[] keptSamples) {
        int[] moved = Columns.placesIn(keptSamples, samples);
        int[] rows = IntStream.range(0, size()).filter(row -> moved[row] >= 0).toArray();
        return new SquaredVisibilities(
                Columns.pick(moved, rows), Columns.pick(values, rows), Columns.pick(thermalSigma, rows), addedNoise);
    }
}
