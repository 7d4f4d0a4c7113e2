package org.cloister.evaluation.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;

/**
 * Counts how many independent things some closures say about the source. Co-located stations measure the same
 * visibilities, so this is the rank of the closures once each station is replaced by its site.
 */
final class StructureRank {
    /** Coefficients start as ±1, so one this small is what rounding leaves of zero. */
    private static final double ROUNDING = 1e-9;

    /** Every baseline within a site measures the total flux. */
    private static final int WITHIN_SITE = -1;

    /** For each station, the first that shares its site. */
    private final int[] sites;

    StructureRank(Observation observation) {
        Colocation colocation = Colocation.of(observation);
        sites = new int[observation.stations().size()];
        Arrays.setAll(
                sites,
                station -> IntStream.rangeClosed(0, station)
                        .filter(other -> colocation.shareSite(station, other))
                        .findFirst()
                        .orElseThrow());
    }

    /** The rank of some rows of a minimal set. */
    int of(ClosureSet minimal, List<Integer> rows) {
        if (IntStream.range(0, sites.length).allMatch(station -> sites[station] == station)) {
            return rows.size();
        }
        Map<Integer, NavigableMap<Integer, Double>> pivots = new HashMap<>();
        for (int row : rows) {
            NavigableMap<Integer, Double> terms = bySiteBaseline(minimal, row);
            while (!terms.isEmpty()) {
                NavigableMap<Integer, Double> pivot = pivots.putIfAbsent(terms.lastKey(), terms);
                if (pivot == null) {
                    break;
                }
                double factor = terms.lastEntry().getValue() / pivot.lastEntry().getValue();
                pivot.forEach((baseline, value) -> add(terms, baseline, -factor * value));
            }
        }
        return pivots.size();
    }

    private NavigableMap<Integer, Double> bySiteBaseline(ClosureSet set, int row) {
        NavigableMap<Integer, Double> terms = new TreeMap<>();
        for (int leg = 0; leg < set.legs(); leg++) {
            int from = sites[set.station(row, leg)];
            int to = sites[set.station(row, (leg + 1) % set.legs())];
            int baseline = from == to ? WITHIN_SITE : Math.max(from, to) * sites.length + Math.min(from, to);
            // A phase changes sign with the direction of travel, and the total flux has none.
            add(terms, baseline, set.legs() == 3 ? Integer.signum(to - from) : set.sign(row, leg));
        }
        return terms;
    }

    private static void add(Map<Integer, Double> terms, int baseline, double value) {
        if (Math.abs(terms.merge(baseline, value, Double::sum)) < ROUNDING) {
            terms.remove(baseline);
        }
    }
}
