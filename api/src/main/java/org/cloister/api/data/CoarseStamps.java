package org.cloister.api.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cloister.api.internal.Earth;

/**
 * Tells apart integrations that share a time stamp, as when a Julian date was stored in single precision. The order of
 * the rows suggests which belong together, and a suggestion stands only if its (u,v) add up to zero around each loop.
 */
final class CoarseStamps {
    /** Twenty times the rounding of single precision. The Earth turns this far in 0.03 s. */
    private static final double SAME_POINT = 2e-6;

    /** A baseline from the neighbouring integration misses by a whole step of its track, and rounding by far less. */
    private static final double MOST_MISS_IN_STEPS = 0.25;

    /** Stand-in times need only differ, and by enough to survive being written to a file. */
    private static final double STAND_IN_STEP_SECONDS = 1;

    /** The rows of one baseline at one point of its track, whose (u,v) are in seconds so that all bands agree. */
    private static final class Visit {
        final int firstRow;
        final double u;
        final double v;
        final List<Integer> rows = new ArrayList<>();

        Visit(int firstRow, double u, double v) {
            this.firstRow = firstRow;
            this.u = u;
            this.v = v;
        }
    }

    private final Rows rows;
    private final List<Band> bands;
    private final StampReport report;

    CoarseStamps(Rows rows, List<Band> bands, StampReport report) {
        this.rows = rows;
        this.bands = bands;
        this.report = report;
    }

    static boolean differ(double u, double v, double otherU, double otherV) {
        return Math.hypot(u - otherU, v - otherV) > SAME_POINT * Math.hypot(u, v);
    }

    /** Gives a time and a scan of its own to each integration at the stamps of the marked rows. */
    void separate(int[] bySubarrayAndTime, BitSet marked) {
        int[] order = bySubarrayAndTime;
        int start = 0;
        while (start < order.length) {
            int end = start + 1;
            while (end < order.length && secondsBetween(order[end - 1], order[end]) <= Timing.SAME_STAMP_SECONDS) {
                end++;
            }
            int[] crowd = Arrays.copyOfRange(order, start, end);
            if (Arrays.stream(crowd).anyMatch(marked::get)) {
                restamp(crowd, end < order.length ? secondsBetween(order[start], order[end]) : Double.MAX_VALUE);
            }
            start = end;
        }
    }

    private void restamp(int[] crowd, double roomSeconds) {
        List<List<Visit>> integrations = integrationsOf(crowd);
        double stamp = rows.mjd[crowd[0]];
        double step = Math.max(
                2 * Timing.SAME_STAMP_SECONDS, Math.min(STAND_IN_STEP_SECONDS, roomSeconds / integrations.size()));
        for (int i = 0; i < integrations.size(); i++) {
            for (Visit visit : integrations.get(i)) {
                for (int row : visit.rows) {
                    rows.mjd[row] = stamp + i * step / Earth.SECONDS_PER_DAY;
                    rows.restamped.set(row);
                    // The true pauses are not known, so no average may join two of these.
                    rows.scan[row] += i;
                }
            }
        }
        report.sharingStamps += crowd.length;
    }

    private List<List<Visit>> integrationsOf(int[] crowd) {
        List<Visit> visits = new ArrayList<>();
        DoubleStream.Builder steps = DoubleStream.builder();
        Arrays.stream(crowd)
                .boxed()
                .collect(Collectors.groupingBy(rows::baselineKey))
                .values()
                .forEach(track -> addVisits(track, visits, steps));
        visits.sort(Comparator.comparingInt(visit -> visit.firstRow));
        double mostMiss = MOST_MISS_IN_STEPS * Columns.median(steps.build(), 0);
        return List.of(inRuns(visits, false), inRuns(visits, true), byTurn(visits)).stream()
                .map(suggestion -> checked(suggestion, mostMiss))
                .min(Comparator.comparingInt(List::size))
                .map(this::countingUnplaced)
                .orElseThrow();
    }

    private List<List<Visit>> countingUnplaced(List<List<Visit>> integrations) {
        report.unplaced += integrations.stream()
                .filter(integration -> integration.size() == 1)
                .mapToLong(integration -> integration.get(0).rows.size())
                .sum();
        return integrations;
    }

    private void addVisits(List<Integer> track, List<Visit> visits, DoubleStream.Builder steps) {
        Visit last = null;
        // A skew direction, since a track may run along either axis.
        for (int row : track.stream()
                .sorted(Comparator.comparingDouble(each -> seconds(rows.u, each) + Math.E * seconds(rows.v, each)))
                .toList()) {
            double u = seconds(rows.u, row);
            double v = seconds(rows.v, row);
            if (last == null || differ(u, v, last.u, last.v)) {
                if (last != null) {
                    steps.add(Math.hypot(u - last.u, v - last.v));
                }
                last = new Visit(row, u, v);
                visits.add(last);
            }
            last.rows.add(row);
        }
    }

    /** For rows in order of time: an integration ends when a baseline comes again, or optionally a lower one. */
    private List<List<Visit>> inRuns(List<Visit> visits, boolean baselinesRise) {
        List<List<Visit>> runs = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        long previous = -1;
        for (Visit visit : visits) {
            long baseline = rows.baselineKey(visit.firstRow);
            if (runs.isEmpty() || seen.contains(baseline) || (baselinesRise && baseline < previous)) {
                runs.add(new ArrayList<>());
                seen = new HashSet<>();
            }
            seen.add(baseline);
            runs.get(runs.size() - 1).add(visit);
            previous = baseline;
        }
        return runs;
    }

    /** For rows in order of baseline: the nth visits of all baselines belong together. */
    private List<List<Visit>> byTurn(List<Visit> visits) {
        List<List<Visit>> turns = new ArrayList<>();
        Map<Long, Integer> counts = new HashMap<>();
        for (Visit visit : visits) {
            int turn = counts.merge(rows.baselineKey(visit.firstRow), 1, Integer::sum) - 1;
            if (turn == turns.size()) {
                turns.add(new ArrayList<>());
            }
            turns.get(turn).add(visit);
        }
        return turns;
    }

    /** An integration that does not close, or has no loop to show it, is broken up into lone baselines. */
    private List<List<Visit>> checked(List<List<Visit>> suggestion, double mostMiss) {
        List<List<Visit>> integrations = new ArrayList<>();
        for (List<Visit> visits : suggestion) {
            StationPlaces places = new StationPlaces();
            OptionalDouble miss = visits.stream()
                    .flatMapToDouble(visit ->
                            places
                                    .add(rows.first[visit.firstRow], rows.second[visit.firstRow], visit.u, visit.v)
                                    .stream())
                    .max();
            if (miss.isPresent() && miss.getAsDouble() <= mostMiss) {
                integrations.add(visits);
            } else {
                visits.forEach(visit -> integrations.add(List.of(visit)));
            }
        }
        return integrations;
    }

    private double seconds(double[] wavelengths, int row) {
        return wavelengths[row] / bands.get(rows.band[row]).frequencyHz();
    }

    private double secondsBetween(int earlier, int later) {
        return rows.subarray[earlier] == rows.subarray[later]
                ? (rows.mjd[later] - rows.mjd[earlier]) * Earth.SECONDS_PER_DAY
                : Double.MAX_VALUE;
    }
}
