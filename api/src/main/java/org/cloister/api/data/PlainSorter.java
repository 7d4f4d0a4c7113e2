package org.cloister.api.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloister.api.internal.Earth;
import org.jspecify.annotations.Nullable;

/**
 * Does what {@link SlotSorter} does, for the usual rows, in which each time stamp is a slot and nothing repeats. It
 * sorts visits and not their channels, and moves each value once.
 */
final class PlainSorter {
    private final Rows rows;
    private final Visits visits;
    private final @Nullable ScanCounter scans;
    private final int[] byTime;
    private final int[] bandEnds;

    /** The sample that each row becomes. */
    private final int[] places;

    private final int[] visitOfSample;
    private final int[] slotStarts;
    private final @Nullable Timing timing;
    private boolean repeats;

    /** Without a counter, times and scans are taken as they are given. The rows are not changed. */
    PlainSorter(Rows rows, int stationCount, int bandCount, @Nullable ScanCounter scans) {
        this.rows = rows;
        this.scans = scans;
        visits = rows.visits;
        bandEnds = new int[bandCount];
        places = new int[rows.size];
        visitOfSample = new int[rows.size];
        double[] stamps = Columns.distinct(visits.mjd, visits.size);
        int[] stampOf = Columns.placesIn(stamps, visits.mjd, visits.size);
        byTime = bySubarray(Columns.sortedBy(Columns.indices(visits.size), stampOf, stamps.length));
        int[] byTrack =
                Columns.sortedBy(Columns.sortedBy(byTime, visits.second, stationCount), visits.first, stationCount);
        place(bySubarray(Columns.sortedBy(byTrack, stampOf, stamps.length)));
        slotStarts = findSlots();
        timing = scans == null ? null : timing(bySubarray(byTrack));
    }

    /** Whether no row repeats another, and no two neighbouring slots could be parts of one integration. */
    boolean suffices() {
        double reachSeconds = timing == null ? 0 : timing.reachSeconds();
        int band = 0;
        for (int slot = 1; slot < slotStarts.length - 1 && !repeats; slot++) {
            int before = visitOfSample[slotStarts[slot - 1]];
            int visit = visitOfSample[slotStarts[slot]];
            if (slotStarts[slot] == bandEnds[band]) {
                band++;
            } else if (visits.subarray[before] == visits.subarray[visit]) {
                double step = secondsBetween(before, visit);
                if (step <= Timing.SAME_STAMP_SECONDS || (step <= reachSeconds && !sharesBaselineWithLast(slot))) {
                    return false;
                }
            }
        }
        return !repeats;
    }

    /** Numbers the scans, so it is called once. */
    Samples samples() {
        if (scans != null && timing != null) {
            scans.renumber(visits.mjd, visits.subarray, visits.scan, byTime, timing.scanGapSeconds());
        }
        List<Slot> slots = new ArrayList<>();
        int band = 0;
        for (int slot = 0; slot < slotStarts.length - 1; slot++) {
            int start = slotStarts[slot];
            int head = visitOfSample[start];
            band += start == bandEnds[band] ? 1 : 0;
            slots.add(new Slot(
                    start, slotStarts[slot + 1], visits.mjd[head], band, visits.subarray[head], visits.scan[head]));
        }
        return new Samples(
                slots,
                Columns.pick(visits.first, visitOfSample),
                Columns.pick(visits.second, visitOfSample),
                moved(rows.u),
                moved(rows.v),
                Columns.pick(visits.integrationSeconds, visitOfSample));
    }

    Visibilities visibilities() {
        return new Visibilities(moved(rows.real), moved(rows.imaginary), moved(rows.sigma), 0);
    }

    List<Measurements> tables() {
        if (rows.hands == null) {
            return List.of(visibilities());
        }
        int[] rowOfSample = new int[places.length];
        for (int row = 0; row < places.length; row++) {
            rowOfSample[places[row]] = row;
        }
        return List.of(visibilities(), rows.hands.table(rowOfSample));
    }

    private int[] bySubarray(int[] order) {
        return Columns.sortedBy(order, visits.subarray, Columns.countOf(visits.subarray, visits.size));
    }

    /** Deals the rows of sorted visits to their bands. */
    private void place(int[] order) {
        int[] bands = rows.band;
        for (int row = 0; row < places.length; row++) {
            bandEnds[bands[row]]++;
        }
        int next = 0;
        for (int band = 0; band < bandEnds.length; band++) {
            next += bandEnds[band];
            bandEnds[band] = next - bandEnds[band];
        }
        for (int visit : order) {
            placeRowsOf(visit);
        }
    }

    private void placeRowsOf(int visit) {
        int end = visits.end[visit];
        for (int row = visits.start(visit); row < end; row++) {
            int place = bandEnds[rows.band[row]]++;
            places[row] = place;
            visitOfSample[place] = visit;
        }
    }

    /** The first sample of each slot, and then the number of samples. */
    private int[] findSlots() {
        int[] starts = {};
        int count = 0;
        int start = 0;
        for (int bandEnd : bandEnds) {
            for (; start < bandEnd; start = endOfSlot(start, bandEnd)) {
                starts = count < starts.length ? starts : Arrays.copyOf(starts, Columns.grown(count));
                starts[count++] = start;
            }
        }
        starts = Arrays.copyOf(starts, count + 1);
        starts[count] = start;
        return starts;
    }

    private int endOfSlot(int start, int bandEnd) {
        int end = start + 1;
        for (; end < bandEnd; end++) {
            int before = visitOfSample[end - 1];
            int visit = visitOfSample[end];
            if (visits.mjd[visit] != visits.mjd[before] || visits.subarray[visit] != visits.subarray[before]) {
                break;
            }
            repeats |= visits.areOnOneTrack(before, visit);
        }
        return end;
    }

    private Timing timing(int[] byTrack) {
        Timing.Survey survey = new Timing.Survey();
        int[] lastInBand = new int[bandEnds.length];
        Arrays.fill(lastInBand, -1);
        for (int visit : byTrack) {
            survey.addIntegration(visits.integrationSeconds[visit], visits.end[visit] - visits.start(visit));
            addSteps(visit, lastInBand, survey);
        }
        return new Timing(survey);
    }

    /** Neighbouring channels were nearly always last seen together, and so share a step. */
    private void addSteps(int visit, int[] lastInBand, Timing.Survey survey) {
        int end = visits.end[visit];
        int row = visits.start(visit);
        while (row < end) {
            int before = lastInBand[rows.band[row]];
            int start = row;
            for (; row < end && lastInBand[rows.band[row]] == before; row++) {
                lastInBand[rows.band[row]] = visit;
            }
            if (before >= 0 && visits.areOnOneTrack(before, visit)) {
                survey.addStep(secondsBetween(before, visit), row - start);
            }
        }
    }

    private boolean sharesBaselineWithLast(int slot) {
        int earlier = slotStarts[slot - 1];
        int later = slotStarts[slot];
        while (earlier < slotStarts[slot] && later < slotStarts[slot + 1]) {
            long difference = visits.baselineKey(visitOfSample[earlier]) - visits.baselineKey(visitOfSample[later]);
            if (difference == 0) {
                return true;
            } else if (difference < 0) {
                earlier++;
            } else {
                later++;
            }
        }
        return false;
    }

    private double secondsBetween(int earlier, int later) {
        return (visits.mjd[later] - visits.mjd[earlier]) * Earth.SECONDS_PER_DAY;
    }

    private double[] moved(double[] column) {
        double[] sorted = new double[places.length];
        for (int row = 0; row < places.length; row++) {
            sorted[places[row]] = column[row];
        }
        return sorted;
    }
}
