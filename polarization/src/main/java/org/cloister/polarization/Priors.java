package org.cloister.polarization;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What is expected of the polarisation and of the stations.
 *
 * @param length the fractional polarisation's correlation length, in resolutions
 */
record Priors(double length, Map<Spread, Double> spreads) {
    /** Shorter lengths look alike to the data; on longer ones a source has one polarisation throughout. */
    static final double SHORTEST = 0.125;

    static final double LONGEST = 16;

    /** The polarisation changes within a resolution, as it does around a ring that is barely resolved. */
    static final Priors FIRST = new Priors(
            0.5, Arrays.stream(Spread.values()).collect(Collectors.toMap(spread -> spread, spread -> spread.first)));

    double rms(Spread spread) {
        return requireNonNull(spreads.get(spread));
    }

    Priors withRms(Spread spread, double rms) {
        Map<Spread, Double> changed = new EnumMap<>(spreads);
        changed.put(spread, rms);
        return new Priors(length, changed);
    }

    Priors withLength(double resolutions) {
        return new Priors(resolutions, spreads);
    }
}
