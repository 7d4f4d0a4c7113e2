package org.cloister.api.data;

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

    /** The steps along each track, which is one baseline in one band and subarray, and the stated lengths. */
    static final class Survey {
        private final Durations steps = new Durations();
        private final Durations lengths = new Durations();

        void addStep(double seconds, int rows) {
            if (seconds > SAME_STAMP_SECONDS) {
                steps.add(seconds, rows);
            }
        }

        void addIntegration(double seconds, int rows) {
            if (seconds > 0) {
                lengths.add(seconds, rows);
            }
        }
    }

    Timing(Survey survey) {
        cadenceSeconds = survey.steps.median(Double.POSITIVE_INFINITY);
        integrationSeconds = survey.lengths.median(0);
        roundSeconds =
                integrationSeconds > MOST_OVERSTATEMENT * cadenceSeconds ? survey.steps.shortest() : cadenceSeconds;
    }

    /** Stamps further apart than this are never taken together, for any purpose. */
    double reachSeconds() {
        return Math.max(jitterSeconds(), cycleSeconds());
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
