package org.cloister.api.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a builder had to do about time stamps, summed over all the parts that it has built. */
final class StampReport {
    long duplicates;
    long sharingStamps;
    long unplaced;
    long lostClosures;
    double widestJoinSeconds;
    double widestMissSeconds;

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (duplicates > 0) {
            notes.add(duplicates + " visibilities repeat the time, baseline and (u,v) of another, and were merged"
                    + " with it");
        }
        if (sharingStamps > 0) {
            notes.add("its times are too coarse to tell " + sharingStamps + " visibilities apart, though their (u,v)"
                    + " differ; they were sorted into integrations by their order and (u,v), at stand-in times");
        }
        if (unplaced > 0) {
            notes.add("no closures were formed from " + unplaced + " of them, whose integration could not be found");
        }
        if (widestJoinSeconds > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "time stamps that differ by up to %.3g s were taken as one integration, since they overlap",
                    widestJoinSeconds));
        }
        if (lostClosures > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%d closure phases could not be formed: the time stamps of their baselines differ by up to %.4g s,"
                            + " too much for one integration",
                    lostClosures,
                    widestMissSeconds));
        }
        return notes;
    }
}
