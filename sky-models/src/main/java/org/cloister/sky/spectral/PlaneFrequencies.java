package org.cloister.sky.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The frequencies at which the sky is transformed: far fewer than the channels, where those are many.
 *
 * @param isBlended whether a channel sees a linear blend of the planes on either side, and not just the nearest
 */
record PlaneFrequencies(List<Double> hertz, boolean isBlended) {
    /** Channels within 2% of each other may share the plane in their middle. */
    private static final double WIDEST_SHARED = 1.02;

    /** Across 10%, a straight line follows a power law to an eighth of a percent times α(α − 1). */
    private static final double WIDEST_BLENDED = 1.1;

    /** Whichever way needs fewer planes. A blend transforms each sample twice, so it loses a tie. */
    static PlaneFrequencies of(double[] frequenciesHz) {
        double[] channels = Arrays.stream(frequenciesHz).distinct().sorted().toArray();
        List<Double> shared = new ArrayList<>();
        for (int first = 0; first < channels.length; ) {
            int last = lastWithin(channels, first, WIDEST_SHARED);
            shared.add((channels[first] + channels[last]) / 2);
            first = last + 1;
        }
        List<Double> blended = new ArrayList<>(List.of(channels[0]));
        for (int at = 0; at + 1 < channels.length; ) {
            at = Math.max(at + 1, lastWithin(channels, at, WIDEST_BLENDED));
            blended.add(channels[at]);
        }
        return blended.size() < shared.size()
                ? new PlaneFrequencies(blended, true)
                : new PlaneFrequencies(shared, false);
    }

    int nearest(double frequencyHz) {
        int above = -1 - Collections.binarySearch(hertz, frequencyHz);
        if (above < 0) {
            return -1 - above;
        }
        boolean isLower =
                above == hertz.size() || (above > 0 && 2 * frequencyHz < hertz.get(above - 1) + hertz.get(above));
        return isLower ? above - 1 : above;
    }

    /** The largest share by which any of some channels sees a power law too bright or too faint. */
    double worstError(double[] frequenciesHz, double index) {
        return Arrays.stream(frequenciesHz)
                .distinct()
                .map(hz -> Math.abs(seen(hz, index) - 1))
                .max()
                .orElse(0);
    }

    private double seen(double frequencyHz, double index) {
        int nearest = nearest(frequencyHz);
        double near = hertz.get(nearest);
        int other = nearest + (frequencyHz > near ? 1 : -1);
        if (!isBlended || other < 0 || other == hertz.size()) {
            return Math.pow(near / frequencyHz, index);
        }
        double share = (frequencyHz - near) / (hertz.get(other) - near);
        return (1 - share) * Math.pow(near / frequencyHz, index)
                + share * Math.pow(hertz.get(other) / frequencyHz, index);
    }

    private static int lastWithin(double[] channels, int first, double ratio) {
        int last = first;
        while (last + 1 < channels.length && channels[last + 1] <= ratio * channels[first]) {
            last++;
        }
        return last;
    }
}
