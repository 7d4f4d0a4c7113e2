package org.cloister.engine.internal.search;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.numerics.internal.Statistics;

/** The widths of field that an observation's baselines suggest, before any image is made. */
public final class FieldSizes {
    /** A narrower field has no room for a resolved source and a dark edge. */
    static final double LEAST_RESOLUTIONS = 6;

    /** At three pixels to a resolution this is 480 across, which is as much as a plain recipe fits in seconds. */
    private static final double MOST_RESOLUTIONS = 160;

    /** So many baselines may be shorter than the natural field allows for, so that one stray does not set it. */
    private static final double STRAY_SHARE = 0.01;

    /** The widest field holds at most so many fringes of the baseline that this share of the others is shorter than. */
    private static final double MOST_FRINGES = 3;

    private static final double SHORT_SHARE = 0.02;

    /** Ends the doubling where baselines of zero length set no limit. */
    private static final int MOST_DOUBLINGS = 10;

    private FieldSizes() {}

    /** The fringe spacing of the shortest baselines between sites: anything wider is resolved out. */
    public static Angle natural(Observation observation) {
        double resolutions = fringeOfShortest(observation, STRAY_SHARE)
                / observation.resolution().radians();
        return observation
                .resolution()
                .times(Math.max(LEAST_RESOLUTIONS, Math.min(MOST_RESOLUTIONS, resolutions)))
                .rounded(2);
    }

    /** In radians, of the baseline that a share of those between sites is shorter than; zero if there are none. */
    public static double fringeOfShortest(Observation observation, double share) {
        double[] lengths = Arrays.stream(lengthsBetweenSites(observation))
                .filter(length -> length > 0)
                .toArray();
        return lengths.length == 0 ? 0 : 1 / lengths[(int) (share * lengths.length)];
    }

    /** How {@link #natural} is found, in words. */
    public static String naturalReason() {
        return String.format(
                Locale.ROOT,
                "the fringe spacing of the shortest baselines between sites, within %.0f to %.0f resolutions",
                LEAST_RESOLUTIONS,
                MOST_RESOLUTIONS);
    }

    /** The widest field worth trying. */
    public static Angle widest(Observation observation) {
        double[] lengths = lengthsBetweenSites(observation);
        double limit = Math.min(
                MOST_FRINGES / Statistics.quantile(lengths, SHORT_SHARE),
                GriddedData.MOST_COARSE_RESOLUTIONS / Statistics.quantile(lengths, GriddedData.LEAST_COARSE_SHARE));
        Angle field = observation.resolution().times(2 * LEAST_RESOLUTIONS);
        for (int doubling = 0; doubling < MOST_DOUBLINGS && 2 * field.radians() <= limit; doubling++) {
            field = field.times(2);
        }
        return field;
    }

    /** In wavelengths, and in order. */
    private static double[] lengthsBetweenSites(Observation observation) {
        Samples samples = observation.samples();
        Colocation colocation = Colocation.of(observation);
        return IntStream.range(0, samples.size())
                .filter(i -> !colocation.shareSite(samples.firstStation(i), samples.secondStation(i)))
                .mapToDouble(samples::length)
                .sorted()
                .toArray();
    }
}
