package org.cloister.engine.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.engine.internal.averaging.Baselines;
import org.cloister.numerics.internal.Statistics;

/** Finds visibilities that are wrong in a way that no station gains explain. */
public final class Outliers {
    /** One outlier can hide another, so the search is repeated without those found, at most so often. */
    static final int ROUNDS = 4;

    /** Every third slot is a series too, in which a burst of up to six bad samples is at most two. */
    private static final int BURST_STRIDE = 3;

    /** Slots are taken a scan apart only if that leaves a series so long. */
    private static final int LEAST_SCANS = 8;

    private Outliers() {}

    /**
     * The samples whose closures disagree with those of their neighbours in time or in frequency, by far more than
     * is usual on their baseline. It needs no image, and no right scale of the weights. Optical data have none.
     */
    public static BitSet withoutModel(Observation observation) {
        BitSet outliers = new BitSet();
        if (observation.hasStationGains()) {
            Polar measured = Polar.of(observation.visibilities());
            Baselines baselines = new Baselines(observation);
            for (List<Slot> series : series(observation)) {
                NeighbourScreen screen = new NeighbourScreen(observation, measured, baselines, series, outliers);
                int round = 0;
                while (round < ROUNDS && screen.dropOutliers()) {
                    round++;
                }
            }
        }
        return outliers;
    }

    /**
     * Drops a slot's guilty samples, the guiltiest first, since the others may only share closures with it.
     *
     * @return whether there were any
     */
    static boolean dropGuilty(
            Slot slot,
            IntPredicate isSuspect,
            IntToDoubleFunction guilt,
            IntToDoubleFunction tieBreak,
            BitSet dropped) {
        record Suspect(int sample, double guilt) {}
        int[] suspects =
                IntStream.range(slot.start(), slot.end()).filter(isSuspect).toArray();
        for (boolean any = false; ; any = true) {
            List<Suspect> guilty = Arrays.stream(suspects)
                    .filter(sample -> !dropped.get(sample))
                    .mapToObj(sample -> new Suspect(sample, guilt.applyAsDouble(sample)))
                    .filter(suspect -> suspect.guilt() > 0)
                    .sorted(Comparator.comparingDouble(Suspect::guilt)
                            .thenComparingDouble(suspect -> tieBreak.applyAsDouble(suspect.sample()))
                            .reversed())
                    .toList();
            if (guilty.isEmpty()) {
                return any;
            }
            // A tenth at a time keeps the work on a large array nearly linear.
            guilty.subList(0, 1 + guilty.size() / 10).forEach(suspect -> dropped.set(suspect.sample()));
            suspects = guilty.stream().mapToInt(Suspect::sample).toArray();
        }
    }

    /** The median of the values that are numbers; zero if there are fewer than the least. */
    static double medianOf(double[] values, int least) {
        double[] known = new double[values.length];
        int count = 0;
        for (double value : values) {
            known[count] = value;
            count += Double.isFinite(value) ? 1 : 0;
        }
        return count < least ? 0 : Statistics.medianInPlace(known, count);
    }

    /** Runs of slots along which the sky changes smoothly: in time, at several strides, and in frequency. */
    private static List<List<Slot>> series(Observation observation) {
        List<Slot> slots = observation.samples().slots();
        List<List<Slot>> series = new ArrayList<>();
        for (List<Slot> track : grouped(slots, slot -> List.of(slot.band(), slot.subarray()))) {
            int longestScan = grouped(track, Slot::scan).stream()
                    .mapToInt(List::size)
                    .max()
                    .orElseThrow();
            int scanStride = Math.max(BURST_STRIDE, Math.min(longestScan, track.size() / LEAST_SCANS));
            IntStream.of(1, BURST_STRIDE, scanStride).distinct().forEach(stride -> {
                for (int first = 0; first < stride; first++) {
                    series.add(IntStream.iterate(first, k -> k < track.size(), k -> k + stride)
                            .mapToObj(track::get)
                            .toList());
                }
            });
        }
        for (List<Slot> spectrum : grouped(slots, slot -> List.of(slot.mjd(), slot.subarray()))) {
            series.add(spectrum.stream()
                    .sorted(Comparator.comparingDouble(
                            slot -> observation.bands().get(slot.band()).frequencyHz()))
                    .toList());
        }
        series.removeIf(some -> some.size() < NeighbourScreen.LEAST_SLOTS);
        return series;
    }

    private static List<List<Slot>> grouped(List<Slot> slots, Function<Slot, Object> key) {
        return List.copyOf(slots.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }
}
