package org.cloister.engine.internal.calibration;

import java.util.function.IntToDoubleFunction;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;

/** Visibilities in the form that closures add up, by sample. */
final class Polar {
    /** Keeps the logarithm of an exact zero finite. */
    private static final double LEAST_AMPLITUDE = 1e-100;

    final double[] amplitudes;
    final double[] logs;
    final double[] phases;
    final IntToDoubleFunction sigma;

    private Polar(int size, IntToDoubleFunction real, IntToDoubleFunction imaginary, IntToDoubleFunction sigma) {
        this.sigma = sigma;
        amplitudes = new double[size];
        logs = new double[size];
        phases = new double[size];
        for (int i = 0; i < size; i++) {
            double x = real.applyAsDouble(i);
            double y = imaginary.applyAsDouble(i);
            amplitudes[i] = Math.max(LEAST_AMPLITUDE, Math.sqrt(x * x + y * y));
            logs[i] = Math.log(amplitudes[i]);
            phases[i] = Math.atan2(y, x);
        }
    }

    static Polar of(Visibilities data) {
        return new Polar(data.size(), data::real, data::imaginary, data::thermalSigma);
    }

    static Polar of(VisibilityBuffer model) {
        return new Polar(model.size(), i -> model.real()[i], i -> model.imaginary()[i], i -> 0);
    }
}
