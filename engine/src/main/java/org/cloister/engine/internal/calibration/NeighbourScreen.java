package org.cloister.engine.internal.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.internal.averaging.Baselines;

/**
 * Judges each slot of a series by its neighbours. What is usual is measured on each baseline, near each slot, so a
 * baseline that swings quickly or is far brighter than the rest is held to its own standard.
 */
final class NeighbourScreen {
    /** With fewer, two bad samples would set a baseline's usual miss. */
    static final int LEAST_SLOTS = 5;

    /** A sample is judged by so many neighbours, of which one may side with it: that one may be as bad. */
    private static final int JUDGES = 4;

    /** The judges are the nearest of so many slots that have the baseline. */
    private static final int NEIGHBOURS = 6;

    /** A baseline's usual miss is the median over so many slots on either side. */
    private static final int WINDOW = 6;

    /** The second of two judges on one side is this many steps away. A miss over a longer way is scaled down to it. */
    private static final double USUAL_STEPS = 2;

    /** One baseline's sample in each slot, or −1, and its miss there. */
    private static final class Track {
        final int[] samples;
        final double[] misses;
        double step;
        double usualMiss;

        Track(int slots) {
            samples = new int[slots];
            misses = new double[slots];
            Arrays.fill(samples, -1);
            Arrays.fill(misses, Double.NaN);
        }
    }

    private record Neighbour(int place, ClosureVotes votes) {}

    private final Observation observation;
    private final Samples samples;
    private final List<Slot> series;
    private final BitSet dropped;
    private final Map<Long, Track> tracks = new HashMap<>();

    NeighbourScreen(Observation observation, List<Slot> series, BitSet dropped) {
        this.observation = observation;
        this.series = series;
        this.dropped = dropped;
        samples = observation.samples();
        for (int place = 0; place < series.size(); place++) {
            for (int i = series.get(place).start(); i < series.get(place).end(); i++) {
                if (!dropped.get(i) && !observation.visibilities().isFlagged(i)) {
                    tracks.computeIfAbsent(Baselines.keyOf(samples, i), key -> new Track(series.size()))
                            .samples[place] = i;
                }
            }
        }
        for (Track track : tracks.values()) {
            int[] present = Arrays.stream(track.samples).filter(i -> i >= 0).toArray();
            track.step = Outliers.medianOf(
                    IntStream.range(1, present.length)
                            .mapToDouble(k -> distance(present[k - 1], present[k]))
                            .toArray(),
                    1);
        }
    }

    /** Returns whether there were any. */
    boolean dropOutliers() {
        double noiseScale = measureMisses();
        boolean any = false;
        for (int place = 0; place < series.size() && noiseScale > 0; place++) {
            any |= dropOutliers(place, noiseScale);
        }
        return any;
    }

    /** Returns the usual miss over the stated noise. */
    private double measureMisses() {
        DoubleStream.Builder scales = DoubleStream.builder();
        for (int place = 0; place < series.size(); place++) {
            List<Neighbour> neighbours = neighbours(place);
            for (int i = series.get(place).start(); i < series.get(place).end(); i++) {
                double[] misses = new double[JUDGES];
                double[] ratios = new double[JUDGES];
                int count = 0;
                for (int k = 0; k < neighbours.size() && count < JUDGES; k++) {
                    ClosureVotes votes = neighbours.get(k).votes();
                    double miss = votes.miss(i);
                    if (!Double.isNaN(miss)) {
                        misses[count] = miss / stretch(i, neighbours.get(k).place());
                        ratios[count++] = miss / votes.noise(i);
                    }
                }
                if (count >= JUDGES - 1) {
                    track(i).misses[place] = deciding(misses, count);
                    scales.add(deciding(ratios, count));
                }
            }
        }
        tracks.values().forEach(track -> track.usualMiss = Outliers.medianOf(track.misses, 1));
        return Outliers.medianOf(scales.build().toArray(), 1);
    }

    private boolean dropOutliers(int place, double noiseScale) {
        Slot slot = series.get(place);
        List<Neighbour> neighbours = neighbours(place);
        double[] usual = IntStream.range(slot.start(), slot.end())
                .mapToDouble(i -> usualMiss(i, place))
                .toArray();
        IntToDoubleFunction guilt = sample -> {
            double[] verdicts = new double[JUDGES];
            int count = 0;
            int acquittals = 0;
            for (int k = 0; k < neighbours.size() && count < JUDGES && acquittals < 2; k++) {
                Neighbour other = neighbours.get(k);
                double verdict = other.votes()
                        .guilt(sample, noiseScale, i -> usual[i - slot.start()] * stretch(i, other.place()));
                if (!Double.isNaN(verdict)) {
                    verdicts[count++] = verdict;
                    acquittals += verdict == 0 ? 1 : 0;
                }
            }
            return count >= JUDGES - 1 ? deciding(verdicts, count) : 0;
        };
        IntToDoubleFunction rawChange = sample -> neighbours.stream()
                .mapToDouble(other -> other.votes().rawChange(sample))
                .sum();
        return Outliers.dropGuilty(slot, guilt, rawChange, dropped);
    }

    /** The greater of the median near a slot and that of the whole track, since a median of a few may be low. */
    private double usualMiss(int sample, int place) {
        Track track = tracks.get(Baselines.keyOf(samples, sample));
        if (track == null) {
            return 0;
        }
        double[] near = Arrays.copyOfRange(
                track.misses, Math.max(0, place - WINDOW), Math.min(series.size(), place + WINDOW + 1));
        return Math.max(track.usualMiss, Outliers.medianOf(near, 1));
    }

    /** Nearest first. */
    private List<Neighbour> neighbours(int place) {
        Visibilities data = observation.visibilities();
        List<Neighbour> neighbours = new ArrayList<>();
        for (int k = 2; neighbours.size() < Math.min(NEIGHBOURS, series.size() - 1); k++) {
            int other = place + (k % 2 == 0 ? k / 2 : -k / 2);
            if (other >= 0 && other < series.size()) {
                neighbours.add(new Neighbour(other, new ClosureVotes(observation, series.get(place), dropped, i -> {
                    int twin = track(i).samples[other];
                    return twin < 0 || dropped.get(twin)
                            ? null
                            : new ClosureVotes.Reference(
                                    data.real(twin), data.imaginary(twin), data.thermalSigma(twin));
                })));
            }
        }
        return neighbours;
    }

    /** How much more than usual the sky may differ at a neighbour, as it does across a gap. */
    private double stretch(int sample, int otherPlace) {
        Track track = track(sample);
        double way = distance(sample, track.samples[otherPlace]);
        return track.step > 0 ? Math.max(1, way / (USUAL_STEPS * track.step)) : 1;
    }

    private Track track(int sample) {
        return requireNonNull(tracks.get(Baselines.keyOf(samples, sample)));
    }

    private double distance(int sample, int other) {
        double u = samples.u(sample) - samples.u(other);
        double v = samples.v(sample) - samples.v(other);
        return Math.sqrt(u * u + v * v);
    }

    /** The value that three judges reach. */
    private static double deciding(double[] values, int count) {
        Arrays.sort(values, 0, count);
        return values[count - (JUDGES - 1)];
    }
}
