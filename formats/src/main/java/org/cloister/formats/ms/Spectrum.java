package org.cloister.formats.ms;

import java.util.Arrays;
import org.cloister.formats.internal.casacore.Cell;
import org.cloister.formats.ms.Correlations.State;

/** One correlation of one row, for each channel. Its arrays serve row after row. */
final class Spectrum {
    double[] real = {};
    double[] imaginary = {};
    double[] weight = {};
    private boolean[] flagged = {};
    private int channels;

    void load(Correlations.Row row, int correlation) {
        Cell values = row.values();
        int step = values.length(0);
        channels = values.count() / step;
        if (channels > real.length) {
            real = new double[channels];
            imaginary = new double[channels];
            weight = new double[channels];
            flagged = new boolean[channels];
        }
        values.copyReals(correlation, step, real);
        values.copyImaginaries(correlation, step, imaginary);
        row.flags().copyFlags(correlation, step, flagged);
        if (row.weights().count() == values.count()) {
            row.weights().copyReals(correlation, step, weight);
        } else {
            Arrays.fill(weight, 0, channels, row.weights().real(correlation));
        }
    }

    /** Adds an angle to every phase. */
    void turn(double radians) {
        if (radians == 0) {
            return;
        }
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        for (int channel = 0; channel < channels; channel++) {
            double x = real[channel];
            real[channel] = x * cos - imaginary[channel] * sin;
            imaginary[channel] = x * sin + imaginary[channel] * cos;
        }
    }

    void weigh(double factor) {
        for (int channel = 0; channel < channels && factor != 1; channel++) {
            weight[channel] *= factor;
        }
    }

    State state(int channel) {
        double x = real[channel];
        double y = imaginary[channel];
        double own = weight[channel];
        if (flagged[channel] || !Double.isFinite(own * x + own * y + own)) {
            return State.UNUSABLE;
        }
        return own <= 0 ? State.WEIGHTLESS : x == 0 && y == 0 ? State.ZERO : State.SOUND;
    }

    /** Puts a channel's real part, imaginary part and weight in an array, and returns that. */
    double[] copy(int channel, double[] into) {
        into[0] = real[channel];
        into[1] = imaginary[channel];
        into[2] = weight[channel];
        return into;
    }
}
