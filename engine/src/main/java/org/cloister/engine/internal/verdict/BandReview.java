package org.cloister.engine.internal.verdict;

import java.util.DoubleSummaryStatistics;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Run;

/** Warns of bands that are too far apart for the one image that was fitted to them all. */
final class BandReview {
    /** Parts whose indices differ by one, as a core and its jet do, then change by a tenth either way. */
    private static final double MOST_RADIO_RATIO = 1.2;

    /** Optical data are imaged a whole window of the atmosphere at a time, and the widest of those is under this. */
    private static final double MOST_OPTICAL_RATIO = 1.4;

    private BandReview() {}

    /** The observation is the one that the run began with. */
    static void warn(Run run, Observation unaveraged) {
        DoubleSummaryStatistics hertz = unaveraged.samples().slots().stream()
                .mapToDouble(slot -> unaveraged.bands().get(slot.band()).frequencyHz())
                .summaryStatistics();
        double ratio = hertz.getMax() / hertz.getMin();
        if (ratio > (unaveraged.isNormalized() ? MOST_OPTICAL_RATIO : MOST_RADIO_RATIO) && !hasSpectrum(run)) {
            run.journal()
                    .warn(
                            "the bands are too far apart for one image: the highest frequency is %.3g times the lowest,"
                                    + " and the source may differ between them. Use --spectral, or choose one band",
                            ratio);
        }
    }

    private static boolean hasSpectrum(Run run) {
        return !run.plan().components(Settings.SKY_EFFECTS).isEmpty()
                || run.minimizer().equation().picture(run.sky()).variesWithFrequency();
    }
}
