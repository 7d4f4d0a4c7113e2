package org.cloister.api.closure;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;

/**
 * Which stations share a site: their baseline is under 1% of the longest, and ten times shorter than the shortest
 * baseline between sites.
 */
public final class Colocation {
    private static final double MOST_OF_LONGEST = 0.01;
    private static final double LEAST_GAP = 10;

    private final int[] sites;

    private Colocation(int[] sites) {
        this.sites = sites;
    }

    public static Colocation of(Observation observation) {
        Samples samples = observation.samples();
        int stationCount = observation.stations().size();
        // Foreshortening can make any baseline short for a while, so each is judged at its longest.
        Map<Long, Double> lengths = new HashMap<>();
        for (int i = 0; i < samples.size(); i++) {
            lengths.merge(
                    (long) samples.firstStation(i) * stationCount + samples.secondStation(i),
                    samples.length(i),
                    Math::max);
        }
        double limit = longestWithinSite(lengths.values().stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray());
        int[] sites = IntStream.range(0, stationCount).toArray();
        lengths.forEach((pair, length) -> {
            if (length <= limit) {
                int into = sites[(int) (pair / stationCount)];
                int from = sites[(int) (pair % stationCount)];
                Arrays.setAll(sites, station -> sites[station] == from ? into : sites[station]);
            }
        });
        return new Colocation(sites);
    }

    /** The samples, in rising order, whose two stations share a site. */
    public static int[] samplesWithinSites(Observation observation) {
        Samples samples = observation.samples();
        Colocation sites = of(observation);
        return IntStream.range(0, samples.size())
                .filter(i -> sites.shareSite(samples.firstStation(i), samples.secondStation(i)))
                .toArray();
    }

    public boolean shareSite(int station, int other) {
        return sites[station] == sites[other];
    }

    private static double longestWithinSite(double[] lengths) {
        for (int i = lengths.length - 2; i >= 0; i--) {
            if (lengths[i] < MOST_OF_LONGEST * lengths[lengths.length - 1]
                    && LEAST_GAP * lengths[i] <= lengths[i + 1]) {
                return lengths[i];
            }
        }
        return -1;
    }
}
