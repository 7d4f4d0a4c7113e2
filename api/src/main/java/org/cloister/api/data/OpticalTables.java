package org.cloister.api.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.internal.Earth;

/**
 * Turns a builder's rows into squared visibilities and closure phases. A squared visibility is one row. A triangle is
 * three in turn, whose first holds its phase and whose second its amplitude. Measurements are never averaged, since
 * their errors are not only thermal, but those at one point share a sample.
 */
final class OpticalTables {
    /** As close as single precision can tell. */
    private static final double SAME_POINT = 1e-7;

    /** A baseline has one point at a time, or a few that rounding made; the limit keeps the search linear. */
    private static final int MOST_POINTS_COMPARED = 8;

    /** A pipeline stamps each baseline of one exposure with the mean time of its own good frames. */
    private static final double SCAN_GAP_SECONDS = 120;

    private final Rows rows;
    private final List<Slot> slots = new ArrayList<>();
    private final int[] sampleOf;
    private final int[] rowOf;
    private int sampleCount;

    OpticalTables(Rows rows, int stationCount, int bandCount) {
        this.rows = rows;
        sampleOf = new int[rows.size];
        rowOf = new int[rows.size];
        double[] stamps = Columns.distinct(rows.mjd, rows.size);
        int[] stampOf = Columns.placesIn(stamps, rows.mjd, rows.size);
        int[] scans = new int[stamps.length];
        for (int i = 1; i < stamps.length; i++) {
            scans[i] = scans[i - 1] + ((stamps[i] - stamps[i - 1]) * Earth.SECONDS_PER_DAY > SCAN_GAP_SECONDS ? 1 : 0);
        }
        int[] order = Columns.sortedBy(Columns.indices(rows.size), rows.second, stationCount);
        order = Columns.sortedBy(Columns.sortedBy(order, rows.first, stationCount), stampOf, stamps.length);
        order = Columns.sortedBy(order, rows.band, bandCount);
        int next = 0;
        while (next < order.length) {
            int head = order[next];
            int start = sampleCount;
            for (;
                    next < order.length
                            && stampOf[order[next]] == stampOf[head]
                            && rows.band[order[next]] == rows.band[head];
                    next++) {
                sampleOf[order[next]] = sampleFor(order[next], start);
            }
            slots.add(new Slot(start, sampleCount, rows.mjd[head], rows.band[head], 0, scans[stampOf[head]]));
        }
    }

    Samples samples() {
        return rows.samples(slots, Arrays.copyOf(rowOf, sampleCount));
    }

    /** The tables that have any rows. */
    List<Measurements> tables() {
        int[] squares =
                IntStream.range(0, rows.size).filter(row -> !rows.legs.get(row)).toArray();
        int[] legs = rows.legs.stream().toArray();
        int[] corners = Arrays.stream(legs)
                .map(row -> rows.reversed.get(row) ? rows.second[row] : rows.first[row])
                .toArray();
        return Stream.of(
                        new SquaredVisibilities(
                                Columns.pick(sampleOf, squares),
                                Columns.pick(rows.real, squares),
                                Columns.pick(rows.sigma, squares),
                                0),
                        new ClosurePhases(Columns.pick(sampleOf, legs), corners, heldBy(legs, 0), heldBy(legs, 1), 0))
                .filter(table -> table.size() > 0)
                .toList();
    }

    private ClosurePhases.Estimates heldBy(int[] legs, int leg) {
        int[] holders = IntStream.range(0, legs.length / 3)
                .map(triangle -> legs[3 * triangle + leg])
                .toArray();
        return new ClosurePhases.Estimates(Columns.pick(rows.real, holders), Columns.pick(rows.sigma, holders));
    }

    private int sampleFor(int row, int slotStart) {
        for (int sample = Math.max(slotStart, sampleCount - MOST_POINTS_COMPARED); sample < sampleCount; sample++) {
            int other = rowOf[sample];
            if (rows.baselineKey(other) == rows.baselineKey(row)
                    && Math.hypot(rows.u[other] - rows.u[row], rows.v[other] - rows.v[row])
                            <= SAME_POINT * Math.hypot(rows.u[row], rows.v[row])) {
                return sample;
            }
        }
        rowOf[sampleCount] = row;
        return sampleCount++;
    }
}
