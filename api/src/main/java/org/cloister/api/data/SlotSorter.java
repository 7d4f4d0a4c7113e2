package org.cloister.api.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloister.api.internal.Earth;
import org.jspecify.annotations.Nullable;

/** Sorts a builder's rows into slots and scans, and averages duplicates, in time linear in the rows. */
final class SlotSorter {
    private final Rows rows;
    private final int stationCount;
    private final List<Slot> slots = new ArrayList<>();
    private final StampReport report;
    private final int[] kept;

    /** Without a counter, times and scans are taken as they are given. */
    SlotSorter(Rows rows, int stationCount, List<Band> bands, @Nullable ScanCounter scans, StampReport report) {
        this.rows = rows;
        this.stationCount = stationCount;
        this.report = report;
        int[] byTime = byTime();
        int[] byTrack = byBandAndSubarray(byBaseline(byTime));
        BitSet crowded = sharingAStamp(byTrack);
        if (!crowded.isEmpty()) {
            new CoarseStamps(rows, bands, report).separate(bySubarray(byTime), crowded);
            byTime = byTime();
            byTrack = byBandAndSubarray(byBaseline(byTime));
        }
        int[] order = byBandAndSubarray(byTime);
        int[] slotOf = new int[rows.size];
        int slotCount;
        if (scans == null) {
            slotCount = assignSlots(order, 0, slotOf);
        } else {
            Timing timing = timing(byTrack);
            scans.renumber(rows.mjd, rows.subarray, rows.scan, bySubarray(byTime), timing.scanGapSeconds());
            slotCount = assignSlots(order, timing.jitterSeconds(), slotOf);
            new UnevenStamps(rows, order, slotOf).mend(timing, report);
        }
        kept = mergeDuplicates(Columns.sortedBy(byTrack, slotOf, slotCount), slotOf);
    }

    Samples samples() {
        return rows.samples(slots, kept);
    }

    Visibilities visibilities() {
        return new Visibilities(rows.real, rows.imaginary, rows.sigma, 0).select(kept);
    }

    List<Measurements> tables() {
        return rows.hands == null ? List.of(visibilities()) : List.of(visibilities(), rows.hands.table(kept));
    }

    private int[] byTime() {
        double[] stamps = Columns.distinct(rows.mjd, rows.size);
        int[] stampOf = Columns.placesIn(stamps, rows.mjd, rows.size);
        return Columns.sortedBy(Columns.indices(rows.size), stampOf, stamps.length);
    }

    private Timing timing(int[] byTrack) {
        Timing.Survey survey = new Timing.Survey();
        for (int i = 0; i < byTrack.length; i++) {
            survey.addIntegration(rows.integrationSeconds[byTrack[i]], 1);
            if (i > 0 && areOnOneTrack(byTrack[i - 1], byTrack[i])) {
                survey.addStep(secondsBetween(byTrack[i - 1], byTrack[i]), 1);
            }
        }
        return new Timing(survey);
    }

    private boolean areOnOneTrack(int one, int other) {
        return rows.baselineKey(one) == rows.baselineKey(other)
                && rows.band[one] == rows.band[other]
                && rows.subarray[one] == rows.subarray[other];
    }

    /** The rows that have the stamp of the one before on their track, but not its (u,v). */
    private BitSet sharingAStamp(int[] byTrack) {
        BitSet found = new BitSet();
        for (int i = 1; i < byTrack.length; i++) {
            int before = byTrack[i - 1];
            int row = byTrack[i];
            if (Math.abs(secondsBetween(before, row)) <= Timing.SAME_STAMP_SECONDS
                    && areOnOneTrack(before, row)
                    && CoarseStamps.differ(rows.u[before], rows.v[before], rows.u[row], rows.v[row])) {
                found.set(row);
            }
        }
        return found;
    }

    private int[] bySubarray(int[] order) {
        return Columns.sortedBy(order, rows.subarray, Columns.countOf(rows.subarray, rows.size));
    }

    private int[] byBaseline(int[] order) {
        return Columns.sortedBy(Columns.sortedBy(order, rows.second, stationCount), rows.first, stationCount);
    }

    private int[] byBandAndSubarray(int[] order) {
        return Columns.sortedBy(bySubarray(order), rows.band, Columns.countOf(rows.band, rows.size));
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
                    && secondsBetween(order[start], row)
                            <= Math.max(rows.restamped.get(row) ? 0 : jitterSeconds, Timing.SAME_STAMP_SECONDS);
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
                    report.duplicates++;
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
        if (rows.hands != null) {
            rows.hands.averageInto(target, row);
        }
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
