package org.cloister.engine.internal.variability;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.numerics.internal.Statistics;

/** How the amplitudes fall with the baseline's length, which gives a source's size with no image and through gains. */
public final class Falloff {
    /** Lengths within a factor of √2 count as one. */
    private static final double LOG_STEP = Math.log(2) / 2;

    /** A Gaussian's FWHM times the length at which its amplitude has halved. */
    private static final double HALVING = 2 * Math.log(2) / Math.PI;

    /** The quantile that stands for the amplitude away from nulls. */
    private static final double UPPER = 0.75;

    /** Quantiles of so many are good to a few percent. */
    private static final int ENOUGH_SAMPLES = 20_000;

    private final NavigableMap<Long, Double> envelope = new TreeMap<>();
    private final double fluxJy;
    private final Angle fwhm;

    public Falloff(Observation observation) {
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        Map<Long, DoubleStream.Builder> amplitudes = new TreeMap<>();
        // A stride that falls in step with the baselines would see only some of them.
        Sites sites = new Sites(observation);
        double share = (double) ENOUGH_SAMPLES / samples.size();
        IntStream.range(0, samples.size())
                .filter(i -> !data.isFlagged(i) && samples.length(i) > 0 && i * Math.sqrt(2) % 1 < share)
                .forEach(i -> amplitudes
                        .computeIfAbsent(
                                sites.isWithinOne(i) ? 0 : stepOf(samples.length(i)), step -> DoubleStream.builder())
                        .add(data.amplitude(i)));
        amplitudes.forEach((step, values) ->
                envelope.put(step, Statistics.quantile(values.build().toArray(), UPPER)));
        fluxJy = envelope.isEmpty() ? 0 : envelope.firstEntry().getValue();
        fwhm = Angle.ofRadians(HALVING / halvingLength(samples.longestBaseline()));
    }

    /** The amplitude of the shortest baselines. */
    public double fluxJy() {
        return fluxJy;
    }

    /** That of the Gaussian whose amplitude halves where the source's does. */
    public Angle fwhm() {
        return fwhm;
    }

    /** The share of that flux which the shortest baselines between sites see. */
    public double shareSeenBetweenSites() {
        return envelope.tailMap(0L, false).values().stream().findFirst().orElse(0.0) / fluxJy;
    }

    /** The amplitude that baselines of about this length have away from nulls. */
    double envelope(double length) {
        long step = stepOf(length);
        return envelope.subMap(step - 1, true, step + 1, true).values().stream()
                .mapToDouble(Double::doubleValue)
                .max()
                .orElse(fluxJy);
    }

    /** It follows a Gaussian back from the first length that sees under half of the flux. */
    private double halvingLength(double longest) {
        return envelope.entrySet().stream()
                .filter(entry -> entry.getValue() < fluxJy / 2 && entry.getValue() > 0)
                .findFirst()
                .map(entry -> Math.exp(entry.getKey() * LOG_STEP)
                        * Math.sqrt(Math.log(2) / Math.log(fluxJy / entry.getValue())))
                .orElse(longest);
    }

    private static long stepOf(double length) {
        return Math.round(Math.log(Math.max(1, length)) / LOG_STEP);
    }
}
