package org.cloister.api.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cloister.api.internal.Earth;
import org.jspecify.annotations.Nullable;

/** Sorts a builder's rows into slots and scans, and averages duplicates, in time linear in the rows. */
final class SlotSorter {
    private final Rows rows;
    private final int stationCount;
    private final List<Slot> slots = new ArrayList<>();
    private final int[] kept;

    /** Without a counter, times and scans are taken as they are given. */
    SlotSorter(Rows rows, int stationCount, @Nullable ScanCounter scans) {
        this.rows = rows;
        this.stationCount = stationCount;
        double[] stamps = Columns.distinct(rows.mjd, rows.size);
        int[] stampOf = new int[rows.size];
        Arrays.setAll(stampOf, row -> Arrays.binarySearch(stamps, rows.mjd[row]));
        int[] byTime = Columns.sortedBy(IntStream.range(0, rows.size).toArray(), stampOf, stamps.length);
        double jitterSeconds = 0;
        if (scans != null) {
            Timing timing = new Timing(rows, byBandAndSubarray(byBaseline(byTime)));
            jitterSeconds = timing.jitterSeconds();
            scans.renumber(
                    rows, Columns.sortedBy(byTime, rows.subarray, countOf(rows.subarray)), timing.scanGapSeconds());
        }
        int[] slotOf = new int[rows.size];
        int slotCount = assignSlots(byBandAndSubarray(byTime), jitterSeconds, slotOf);
        kept = mergeDuplicates(Columns.sortedBy(byBaseline(byTime), slotOf, slotCount), slotOf);
    }

    Samples samples() {
        return rows.samples(slots, kept);
    }

    Visibilities visibilities() {
        return new Visibilities(rows.real, rows.imaginary, rows.sigma, 0).select(kept);
    }

    private int[] byBaseline(int[] order) {
        return Columns.sortedBy(Columns.sortedBy(order, rows.second, stationCount), rows.first, stationCount);
    }

    private int[] byBandAndSubarray(int[] order) {
        return Columns.sortedBy(
                Columns.sortedBy(order, rows.subarray, countOf(rows.subarray)), rows.band, countOf(rows.band));
    }

    private int countOf(int[] numbers) {
        return 1 + Arrays.stream(numbers, 0, rows.size).max().orElse(0);
    }

    /** A slot ends when its stamps spread too far, or when one of its baselines comes again at a later stamp. */
    private int assignSlots(int[] order, double jitterSeconds, int[] slotOf) {
        Set<Long> earlierBaselines = new HashSet<>();
        int slot = 0;
        int start = 0;
        int firstOfStamp = 0;
        for (int i = 0; i < order.length; i++) {
            int row = order[i];
            boolean together = rows.band[row] == rows.band[order[start]]
                    && rows.subarray[row] == rows.subarray[order[start]]
                    && secondsBetween(order[start], row) <= Math.max(jitterSeconds, Timing.SAME_STAMP_SECONDS);
            if (together && secondsBetween(order[firstOfStamp], row) > Timing.SAME_STAMP_SECONDS) {
                for (; firstOfStamp < i; firstOfStamp++) {
                    earlierBaselines.add(rows.baselineKey(order[firstOfStamp]));
                }
            }
            if (!together) {
                firstOfStamp = i;
            }
            if (!together || (firstOfStamp > start && earlierBaselines.contains(rows.baselineKey(row)))) {
                slot++;
                start = firstOfStamp;
                earlierBaselines.clear();
                for (int moved = start; moved < i; moved++) {
                    slotOf[order[moved]] = slot;
                }
            }
            slotOf[row] = slot;
        }
        return slot + 1;
    }

    /** Lists the slots, and returns one row for each baseline of each. */
    private int[] mergeDuplicates(int[] order, int[] slotOf) {
        int[] unique = new int[order.length];
        int count = 0;
        int next = 0;
        while (next < order.length) {
            int head = order[next];
            int start = count;
            double offsetDays = 0;
            for (; next < order.length && slotOf[order[next]] == slotOf[head]; next++) {
                int row = order[next];
                if (count > start && rows.baselineKey(row) == rows.baselineKey(unique[count - 1])) {
                    averageInto(unique[count - 1], row);
                } else {
                    unique[count++] = row;
                    offsetDays += rows.mjd[row] - rows.mjd[head];
                }
            }
            double mjd = rows.mjd[head] + offsetDays / (count - start);
            slots.add(new Slot(start, count, mjd, rows.band[head], rows.subarray[head], rows.scan[head]));
        }
        return Arrays.copyOf(unique, count);
    }

    private void averageInto(int target, int row) {
        if (rows.real[row] == rows.real[target] && rows.imaginary[row] == rows.imaginary[target]) {
            return; // A copy of a measurement does not lower its noise.
        }
        double ratio = rows.sigma[row] / rows.sigma[target];
        double share = 1 / (1 + ratio * ratio);
        rows.real[target] += share * (rows.real[row] - rows.real[target]);
        rows.imaginary[target] += share * (rows.imaginary[row] - rows.imaginary[target]);
        rows.u[target] += share * (rows.u[row] - rows.u[target]);
        rows.v[target] += share * (rows.v[row] - rows.v[target]);
        rows.sigma[target] = rows.sigma[row] * Math.sqrt(share);
    }

    private double secondsBetween(int earlier, int later) {
        return (rows.mjd[later] - rows.mjd[earlier]) * Earth.SECONDS_PER_DAY;
    }
}
