package org.cloister.api.data;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.cloister.api.internal.Earth;

/**
 * Mends integrations that uneven time stamps have cut into several slots. Such slots follow each other and share no
 * baseline. They are joined if they overlap in time, and otherwise the closures that they would have had are counted.
 */
final class UnevenStamps {
    private final Rows rows;
    private final int[] order;
    private final int[] slotOf;

    /** The order is by band, subarray and time, so that the slots' numbers rise along it. */
    UnevenStamps(Rows rows, int[] order, int[] slotOf) {
        this.rows = rows;
        this.order = order;
        this.slotOf = slotOf;
    }

    void mend(Timing timing, StampReport report) {
        int start = 0;
        while (start < order.length) {
            int end = endOfRun(start, timing.overlapSeconds(), true);
            if (slotOf[order[end - 1]] != slotOf[order[start]]) {
                report.widestJoinSeconds = Math.max(report.widestJoinSeconds, secondsBetween(start, end - 1));
                for (int i = start; i < end; i++) {
                    slotOf[order[i]] = slotOf[order[start]];
                }
            }
            start = end;
        }
        start = 0;
        while (start < order.length) {
            int end = endOfRun(start, timing.cycleSeconds(), false);
            if (slotOf[order[end - 1]] != slotOf[order[start]]) {
                countLost(start, end, report);
            }
            start = end;
        }
    }

    private void countLost(int start, int end, StampReport report) {
        long lost = loops(start, end);
        for (int from = start; from < end; from = endOfSlot(from)) {
            lost -= loops(from, endOfSlot(from));
        }
        if (lost > 0) {
            report.lostClosures += lost;
            report.widestMissSeconds = Math.max(report.widestMissSeconds, secondsBetween(start, end - 1));
        }
    }

    /** The end of the slots from a start that lie within a span of time and have no baseline twice. */
    private int endOfRun(int start, double mostSeconds, boolean withinScan) {
        Set<Long> seen = new HashSet<>();
        int listed = start;
        int end = endOfSlot(start);
        while (end < order.length
                && rows.band[order[end]] == rows.band[order[start]]
                && rows.subarray[order[end]] == rows.subarray[order[start]]
                && !rows.restamped.get(order[end])
                && (!withinScan || rows.scan[order[end]] == rows.scan[order[start]])
                && secondsBetween(start, end) <= mostSeconds) {
            int next = endOfSlot(end);
            for (; listed < end; listed++) {
                seen.add(rows.baselineKey(order[listed]));
            }
            if (secondsBetween(start, next - 1) > mostSeconds
                    || IntStream.range(end, next).anyMatch(i -> seen.contains(rows.baselineKey(order[i])))) {
                break;
            }
            end = next;
        }
        return end;
    }

    private int endOfSlot(int start) {
        int end = start + 1;
        while (end < order.length && slotOf[order[end]] == slotOf[order[start]]) {
            end++;
        }
        return end;
    }

    /** The number of independent closure phases. */
    private long loops(int start, int end) {
        StationPlaces places = new StationPlaces();
        Set<Long> seen = new HashSet<>();
        long count = 0;
        for (int i = start; i < end; i++) {
            int row = order[i];
            if (seen.add(rows.baselineKey(row))
                    && places.add(rows.first[row], rows.second[row], 0, 0).isPresent()) {
                count++;
            }
        }
        return count;
    }

    private double secondsBetween(int earlier, int later) {
        return (rows.mjd[order[later]] - rows.mjd[order[earlier]]) * Earth.SECONDS_PER_DAY;
    }
}
