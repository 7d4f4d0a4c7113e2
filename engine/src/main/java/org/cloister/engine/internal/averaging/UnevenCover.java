package org.cloister.engine.internal.averaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;

/**
 * Measures what averaging does to closure phases when a triangle's baselines cover different parts of a bin, as when a
 * station joins. Station phases that drift then no longer cancel. The closure phase of the whole averages is compared
 * with that of the slots which all three baselines share.
 */
final class UnevenCover {
    /** Below this a phase's noise is far from Gaussian, and hides any drift. */
    private static final double LEAST_SIGNAL_TO_NOISE = 3;

    /** An error of half a σ adds this to a closure phase's χ². Less is not worth shorter averages. */
    private static final double LEAST_HARM = 0.25;

    /** Sums over triangles of the error squared: over the variance of its own noise, and over the closure phase's. */
    record Damage(int triangles, double significance, double harm) {
        static final Damage NONE = new Damage(0, 0, 0);

        Damage plus(Damage other) {
            return new Damage(triangles + other.triangles, significance + other.significance, harm + other.harm);
        }

        boolean isSerious() {
            return Coherence.exceedsNoise(significance, triangles) && harm > LEAST_HARM * triangles;
        }
    }

    private record Mean(double radians, double variance) {}

    /** One baseline's sample in each slot of a bin, or −1. */
    private static final class Track {
        final int first;
        final int second;
        final int baseline;
        final int[] samples;
        int count;
        Mean whole = new Mean(0, Double.POSITIVE_INFINITY);

        Track(int first, int second, int baseline, int slots) {
            this.first = first;
            this.second = second;
            this.baseline = baseline;
            samples = new int[slots];
            Arrays.fill(samples, -1);
        }
    }

    private final Samples samples;
    private final Visibilities data;
    private final Baselines baselines;
    private final Function<Band, ScatterScale> noiseScale;

    UnevenCover(Observation observation, Baselines baselines, Function<Band, ScatterScale> noiseScale) {
        samples = observation.samples();
        data = observation.visibilities();
        this.baselines = baselines;
        this.noiseScale = noiseScale;
    }

    Damage in(List<Bin> bins) {
        return bins.stream().filter(bin -> !isEven(bin)).map(this::in).reduce(Damage.NONE, Damage::plus);
    }

    /** Whether every slot has the same baselines, as most bins' do. */
    private boolean isEven(Bin bin) {
        Slot head = bin.slots().get(0);
        for (Slot slot : bin.slots()) {
            if (slot.end() - slot.start() != head.end() - head.start()) {
                return false;
            }
            for (int i = slot.start(), j = head.start(); i < slot.end(); i++, j++) {
                if (baselines.of(i) != baselines.of(j) || data.isFlagged(i) != data.isFlagged(j)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Each baseline that misses a slot is tested in its strongest triangle. */
    private Damage in(Bin bin) {
        ScatterScale noise = noiseScale.apply(bin.band());
        List<Track> tracks = tracksOf(bin);
        Map<Integer, Map<Integer, Track>> byEnds = new HashMap<>();
        for (Track track : tracks) {
            track.whole = mean(track, List.of(), noise);
            byEnds.computeIfAbsent(track.first, key -> new HashMap<>()).put(track.second, track);
            byEnds.computeIfAbsent(track.second, key -> new HashMap<>()).put(track.first, track);
        }
        Damage damage = Damage.NONE;
        for (Track track : tracks) {
            if (track.count < bin.slots().size()) {
                damage = damage.plus(of(strongestTriangle(track, byEnds), noise));
            }
        }
        return damage;
    }

    private List<Track> tracksOf(Bin bin) {
        Map<Integer, Track> tracks = new LinkedHashMap<>();
        for (int place = 0; place < bin.slots().size(); place++) {
            Slot slot = bin.slots().get(place);
            for (int i = slot.start(); i < slot.end(); i++) {
                int sample = i;
                if (!data.isFlagged(i)) {
                    Track track = tracks.computeIfAbsent(
                            baselines.of(i),
                            baseline -> new Track(
                                    samples.firstStation(sample),
                                    samples.secondStation(sample),
                                    baseline,
                                    bin.slots().size()));
                    track.samples[place] = i;
                    track.count++;
                }
            }
        }
        return new ArrayList<>(tracks.values());
    }

    /** Its legs are a–b, a–c and b–c, for stations a < b < c. Empty if the baseline is in no triangle. */
    private static List<Track> strongestTriangle(Track track, Map<Integer, Map<Integer, Track>> byEnds) {
        List<Track> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        Map<Integer, Track> fromSecond = byEnds.getOrDefault(track.second, Map.of());
        for (Map.Entry<Integer, Track> out :
                byEnds.getOrDefault(track.first, Map.of()).entrySet()) {
            Track back = fromSecond.get(out.getKey());
            if (back != null && out.getValue().whole.variance + back.whole.variance < least) {
                least = out.getValue().whole.variance + back.whole.variance;
                best = List.of(track, out.getValue(), back);
            }
        }
        return best.stream()
                .sorted((one, other) -> one.first != other.first ? one.first - other.first : one.second - other.second)
                .toList();
    }

    private Damage of(List<Track> legs, ScatterScale noise) {
        double error = 0;
        double errorVariance = 0;
        double closureVariance = 0;
        for (int leg = 0; leg < legs.size(); leg++) {
            Mean whole = legs.get(leg).whole;
            Mean shared = mean(legs.get(leg), legs, noise);
            if (!Stream.of(whole, shared).allMatch(mean -> mean.variance < Math.pow(LEAST_SIGNAL_TO_NOISE, -2))) {
                return Damage.NONE;
            }
            error += (leg == 1 ? -1 : 1) * Math.IEEEremainder(whole.radians - shared.radians, 2 * Math.PI);
            errorVariance += Math.abs(shared.variance - whole.variance);
            closureVariance += whole.variance;
        }
        return errorVariance > 0
                ? new Damage(1, error * error / errorVariance, (error * error - errorVariance) / closureVariance)
                : Damage.NONE;
    }

    /** Over the slots in which some other baselines all have data too. The variance is NaN if there are none. */
    private Mean mean(Track track, List<Track> others, ScatterScale noise) {
        double real = 0;
        double imaginary = 0;
        double weights = 0;
        for (int place = 0; place < track.samples.length; place++) {
            int sample = track.samples[place];
            boolean shared = sample >= 0;
            for (Track other : others) {
                shared &= other.samples[place] >= 0;
            }
            if (shared) {
                double weight = 1 / (data.sigma(sample) * data.sigma(sample));
                real += weight * data.real(sample);
                imaginary += weight * data.imaginary(sample);
                weights += weight;
            }
        }
        return new Mean(
                Math.atan2(imaginary, real),
                noise.varianceOf(track.baseline) * weights / (real * real + imaginary * imaginary));
    }
}
