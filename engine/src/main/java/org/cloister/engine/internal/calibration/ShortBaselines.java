package org.cloister.engine.internal.calibration;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Statistics;

/** The shortest baselines, which see the most of the flux. Medians keep one bad gain from setting it. */
public final class ShortBaselines {

    /** Baselines up to this share of the longest see all of a source that is under ten resolutions wide. */
    private static final double SHARE_OF_LONGEST = 0.01;

    /** Where there are none so short, this share of the samples gives a median something to work on. */
    private static final double LEAST_SHARE_OF_SAMPLES = 0.02;

    /** Where there are many, only the shortest of them are needed. */
    private static final double MOST_SHARE_OF_SAMPLES = 0.1;

    private final Observation observation;
    private final int[] samples;

    private ShortBaselines(Observation observation, int[] samples) {
        this.observation = observation;
        this.samples = samples;
    }

    public static ShortBaselines of(Observation observation) {
        Samples points = observation.samples();
        double[] lengths = IntStream.range(0, points.size())
                .mapToDouble(points::length)
                .sorted()
                .toArray();
        double limit = Math.max(
                lengths[(int) (LEAST_SHARE_OF_SAMPLES * lengths.length)],
                Math.min(
                        SHARE_OF_LONGEST * points.longestBaseline(),
                        lengths[(int) (MOST_SHARE_OF_SAMPLES * lengths.length)]));
        return new ShortBaselines(
                observation,
                IntStream.range(0, points.size())
                        .filter(i -> points.length(i) <= limit)
                        .toArray());
    }

    /** In Jy; optical data are normalized to 1. */
    public double amplitude() {
        return observation
                .find(Visibilities.class)
                .map(data -> median(data::amplitude))
                .orElse(1.0);
    }

    /** The factor that brings a model to the measured amplitude of radio data. */
    public double amplitudeOver(VisibilityBuffer model) {
        Visibilities data = observation.visibilities();
        return median(i -> data.amplitude(i) / Math.hypot(model.real()[i], model.imaginary()[i]));
    }

    private double median(IntToDoubleFunction value) {
        return Statistics.median(Arrays.stream(samples).mapToDouble(value).toArray());
    }
}
