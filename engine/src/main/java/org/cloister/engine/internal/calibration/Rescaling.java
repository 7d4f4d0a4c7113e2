package org.cloister.engine.internal.calibration;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;

/** Multiplies visibilities and their noise. */
public final class Rescaling {
    private Rescaling() {}

    /** Only the noise. */
    public static Observation ofNoise(Observation observation, double scale) {
        if (scale != 1 && !observation.hasStationGains()) {
            throw new InputException("noise-scale is for radio data; for optical data give an error-floor");
        }
        return scale == 1
                ? observation
                : scaled(observation, i -> 1, i -> scale).mapCorrelations(hands -> hands.withNoiseScale(scale));
    }

    /** Each sample and its noise alike, which keeps its signal-to-noise. */
    public static Observation bySample(Observation observation, IntToDoubleFunction factor) {
        return scaled(observation, factor, factor)
                .mapCorrelations(hands -> hands.withNoiseScale(1).times(factor, i -> 0));
    }

    private static Observation scaled(Observation observation, IntToDoubleFunction value, IntToDoubleFunction sigma) {
        Visibilities data = observation.visibilities();
        Function<IntToDoubleFunction, double[]> column =
                each -> IntStream.range(0, data.size()).mapToDouble(each).toArray();
        return observation.withVisibilities(Visibilities.of(
                column.apply(i -> data.real(i) * value.applyAsDouble(i)),
                column.apply(i -> data.imaginary(i) * value.applyAsDouble(i)),
                column.apply(i -> data.thermalSigma(i) * sigma.applyAsDouble(i))));
    }
}
