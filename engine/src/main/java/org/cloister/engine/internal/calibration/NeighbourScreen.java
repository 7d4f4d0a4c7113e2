package org.cloister.engine.internal.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.engine.internal.averaging.Baselines;
import org.cloister.numerics.internal.Statistics;
import org.jspecify.annotations.Nullable;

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

    /** One baseline's sample in each slot, or −1, and its miss there, plain and over its stated noise. */
    private static final class Track {
        final int[] samples;
        final double[] misses;
        final double[] ratios;
        double step;
        double usualMiss;

        Track(int slots) {
            samples = new int[slots];
            misses = new double[slots];
            Arrays.fill(samples, -1);
            Arrays.fill(misses, Double.NaN);
            ratios = misses.clone();
        }
    }

    /** One slot's neighbours, nearest first. Most are never asked, so their votes are made on first use. */
    private final class Neighbours {
        final int[] places = new int[Math.min(NEIGHBOURS, series.size() - 1)];
        private final @Nullable ClosureVotes[] votes = new ClosureVotes[places.length];
        private final SlotLegs legs;

        Neighbours(int place) {
            legs = new SlotLegs(observation, measured, series.get(place), dropped);
            for (int k = 2, count = 0; count < places.length; k++) {
                int other = place + (k % 2 == 0 ? k / 2 : -k / 2);
                if (other >= 0 && other < series.size()) {
                    places[count++] = other;
                }
            }
        }

        ClosureVotes votes(int k) {
            ClosureVotes made = votes[k];
            if (made == null) {
                made = new ClosureVotes(legs, measured, measured, sample -> twinOf(sample, places[k]), dropped);
                votes[k] = made;
            }
            return made;
        }
    }

    private final Observation observation;
    private final Samples samples;
    private final Polar measured;
    private final Baselines baselines;
    private final List<Slot> series;
    private final BitSet dropped;
    private final @Nullable Track[] byBaseline;
    private final List<Track> tracks = new ArrayList<>();

    /** The slots whose misses have not been measured since a sample near them was dropped. */
    private final BitSet stale = new BitSet();

    NeighbourScreen(Observation observation, Polar measured, Baselines baselines, List<Slot> series, BitSet dropped) {
        this.observation = observation;
        this.measured = measured;
        this.baselines = baselines;
        this.series = series;
        this.dropped = dropped;
        samples = observation.samples();
        byBaseline = new Track[baselines.count()];
        for (int place = 0; place < series.size(); place++) {
            for (int i = series.get(place).start(); i < series.get(place).end(); i++) {
                if (byBaseline[baselines.of(i)] == null) {
                    byBaseline[baselines.of(i)] = new Track(series.size());
                    tracks.add(track(i));
                }
                if (!dropped.get(i) && !observation.visibilities().isFlagged(i)) {
                    track(i).samples[place] = i;
                }
            }
        }
        tracks.forEach(track -> track.step = usualStep(track));
        stale.set(0, series.size());
    }

    /** Returns whether there were any. */
    boolean dropOutliers() {
        double noiseScale = measureMisses();
        for (int place = 0; place < series.size() && noiseScale > 0; place++) {
            if (hasSuspects(place, noiseScale) && dropOutliers(place, noiseScale)) {
                stale.set(Math.max(0, place - NEIGHBOURS), Math.min(series.size(), place + NEIGHBOURS + 1));
            }
        }
        return !stale.isEmpty();
    }

    private double usualStep(Track track) {
        double[] steps = new double[series.size()];
        int count = 0;
        int earlier = -1;
        for (int sample : track.samples) {
            if (sample >= 0 && earlier >= 0) {
                steps[count++] = distance(earlier, sample);
            }
            earlier = sample >= 0 ? sample : earlier;
        }
        return count == 0 ? 0 : Statistics.medianInPlace(steps, count);
    }

    /** Returns the usual miss over the stated noise. */
    private double measureMisses() {
        for (int place = stale.nextSetBit(0); place >= 0; place = stale.nextSetBit(place + 1)) {
            Neighbours neighbours = new Neighbours(place);
            for (int i = series.get(place).start(); i < series.get(place).end(); i++) {
                measureMiss(i, place, neighbours);
            }
        }
        stale.clear();
        double[] ratios = new double[tracks.size() * series.size()];
        for (int k = 0; k < tracks.size(); k++) {
            tracks.get(k).usualMiss = Outliers.medianOf(tracks.get(k).misses, 1);
            System.arraycopy(tracks.get(k).ratios, 0, ratios, k * series.size(), series.size());
        }
        return Outliers.medianOf(ratios, 1);
    }

    private void measureMiss(int sample, int place, Neighbours neighbours) {
        double[] misses = new double[JUDGES];
        double[] ratios = new double[JUDGES];
        int count = 0;
        for (int k = 0; k < neighbours.places.length && count < JUDGES; k++) {
            ClosureVotes votes = neighbours.votes(k);
            double miss = votes.miss(sample);
            if (!Double.isNaN(miss)) {
                misses[count] = miss / stretch(sample, neighbours.places[k]);
                ratios[count++] = miss / votes.noise(sample);
            }
        }
        track(sample).misses[place] = count >= JUDGES - 1 ? deciding(misses, count) : Double.NaN;
        track(sample).ratios[place] = count >= JUDGES - 1 ? deciding(ratios, count) : Double.NaN;
    }

    private boolean hasSuspects(int place, double noiseScale) {
        for (int i = series.get(place).start(); i < series.get(place).end(); i++) {
            if (isSuspect(i, place, noiseScale)) {
                return true;
            }
        }
        return false;
    }

    private boolean isSuspect(int sample, int place, double noiseScale) {
        Track track = track(sample);
        return !Double.isNaN(track.misses[place])
                && !ClosureVotes.isClear(track.misses[place], track.ratios[place], track.usualMiss, noiseScale);
    }

    private boolean dropOutliers(int place, double noiseScale) {
        Neighbours neighbours = new Neighbours(place);
        IntToDoubleFunction rawChange = sample -> IntStream.range(0, neighbours.places.length)
                .mapToDouble(k -> neighbours.votes(k).rawChange(sample))
                .sum();
        return Outliers.dropGuilty(
                series.get(place),
                sample -> isSuspect(sample, place, noiseScale),
                sample -> guilt(sample, place, neighbours, noiseScale),
                rawChange,
                dropped);
    }

    private double guilt(int sample, int place, Neighbours neighbours, double noiseScale) {
        double[] verdicts = new double[JUDGES];
        int count = 0;
        int acquittals = 0;
        for (int k = 0; k < neighbours.places.length && count < JUDGES && acquittals < 2; k++) {
            int other = neighbours.places[k];
            double verdict =
                    neighbours.votes(k).guilt(sample, noiseScale, i -> usualMiss(i, place) * stretch(i, other));
            if (!Double.isNaN(verdict)) {
                verdicts[count++] = verdict;
                acquittals += verdict == 0 ? 1 : 0;
            }
        }
        return count >= JUDGES - 1 ? deciding(verdicts, count) : 0;
    }

    /** The greater of the median near a slot and that of the whole track, since a median of a few may be low. */
    private double usualMiss(int sample, int place) {
        Track track = track(sample);
        double[] near = Arrays.copyOfRange(
                track.misses, Math.max(0, place - WINDOW), Math.min(series.size(), place + WINDOW + 1));
        return Math.max(track.usualMiss, Outliers.medianOf(near, 1));
    }

    private int twinOf(int sample, int otherPlace) {
        int twin = track(sample).samples[otherPlace];
        return twin < 0 || dropped.get(twin) ? -1 : twin;
    }

    /** How much more than usual the sky may differ at a neighbour, as it does across a gap. */
    private double stretch(int sample, int otherPlace) {
        Track track = track(sample);
        double way = distance(sample, track.samples[otherPlace]);
        return track.step > 0 ? Math.max(1, way / (USUAL_STEPS * track.step)) : 1;
    }

    private Track track(int sample) {
        return requireNonNull(byBaseline[baselines.of(sample)]);
    }

    private double distance(int sample, int other) {
        double u = samples.u(sample) - samples.u(other);
        double v = samples.v(sample) - samples.v(other);
        return Math.sqrt(u * u + v * v);
    }

    /** The value that three judges reach. */
    private static double deciding(double[] values, int count) {
        return Statistics.select(values, count, count - (JUDGES - 1));
    }
}
