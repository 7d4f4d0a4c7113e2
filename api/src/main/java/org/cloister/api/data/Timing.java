package org.cloister.api.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.internal.Earth;

/** How often and for how long a set of rows was sampled, and so which time stamps and scans belong together. */
final class Timing {

    /** Stamps this close are one stamp rounded twice: a Julian date in a double is good to 40 µs. */
    static final double SAME_STAMP_SECONDS = 1e-3;

    /** Just under half, so that neighbouring integrations never share a slot. */
    private static final double JITTER_FRACTION = 0.45;

    /** Stamps a whole integration apart are neighbours; a tenth is left for rounding and uneven steps. */
    private static final double OVERLAP_FRACTION = 0.9;

    /** With no stated length, integrations are taken to fill the step between them, up to the length of a long scan. */
    private static final double LONGEST_INTEGRATION_SECONDS = 600;

    /** One lost integration does not end a scan; two do. */
    private static final double SCAN_GAP_FACTOR = 2.5;

    /** Files often understate the integration time, so a shorter pause is not taken for a gap on its word. */
    private static final double SHORTEST_PAUSE_SECONDS = 60;

    /** Uneven stamps move the usual step by less. A longer stated length is a sum over channels, as Difmap's can be. */
    private static final double MOST_OVERSTATEMENT = 1.25;

    private final double cadenceSeconds;

    /** The time in which each baseline is measured once. Where lengths cannot be trusted, it is the shortest step. */
    private final double roundSeconds;

    /** Zero if no row states it. */
    private final double integrationSeconds;

    /** Measures rows that are sorted by band, subarray, baseline and time. */
    Timing(Rows rows, int[] order) {
        double[] steps = IntStream.range(1, order.length)
                .filter(i -> rows.baselineKey(order[i]) == rows.baselineKey(order[i - 1])
                        && rows.band[order[i]] == rows.band[order[i - 1]])
                .mapToDouble(i -> (rows.mjd[order[i]] - rows.mjd[order[i - 1]]) * Earth.SECONDS_PER_DAY)
                .filter(step -> step > SAME_STAMP_SECONDS)
                .toArray();
        cadenceSeconds = Columns.median(Arrays.stream(steps), Double.POSITIVE_INFINITY);
        integrationSeconds = Columns.median(
                Arrays.stream(order)
                        .mapToDouble(row -> rows.integrationSeconds[row])
                        .filter(seconds -> seconds > 0),
                0);
        roundSeconds = integrationSeconds > MOST_OVERSTATEMENT * cadenceSeconds
                ? Arrays.stream(steps).min().orElseThrow()
                : cadenceSeconds;
    }

    /** How far the stamps of one integration may spread. */
    double jitterSeconds() {
        return JITTER_FRACTION
                * Math.min(cadenceSeconds, integrationSeconds > 0 ? integrationSeconds : LONGEST_INTEGRATION_SECONDS);
    }

    /** Integrations whose stamps are closer than this overlap. It is zero if their length is not stated. */
    double overlapSeconds() {
        return OVERLAP_FRACTION * Math.min(roundSeconds, integrationSeconds);
    }

    /** Baselines whose stamps are closer than this were measured in one round of the array. */
    double cycleSeconds() {
        return OVERLAP_FRACTION * roundSeconds;
    }

    /** A longer step between two stamps starts a new scan. */
    double scanGapSeconds() {
        return Math.min(
                SCAN_GAP_FACTOR * cadenceSeconds,
                Math.max(SCAN_GAP_FACTOR * integrationSeconds, SHORTEST_PAUSE_SECONDS));
    }
}
