package org.cloister.formats.uvfits;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsTable;

/** The scans of the index table, which can tell two apart when no pause does. */
final class ScanIndex {
    /** For each subarray, the times halfway between one scan's end and the next one's start, as rising MJDs. */
    private final Map<Integer, double[]> boundaries = new HashMap<>();

    ScanIndex(FitsFile file) {
        // The table counts days from midnight of the reference date.
        double midnight = Math.floor(Cards.mjd(file.primary().header()));
        for (FitsTable table : file.tables("AIPS NX")) {
            Map<Integer, List<Integer>> rows = IntStream.range(0, table.rows())
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> edge(table, row, 0)))
                    .collect(Collectors.groupingBy(
                            row -> Math.max(0, (int) table.numberOr("SUBARRAY", row, 0, 1) - 1)));
            rows.forEach((subarray, own) -> boundaries.put(
                    subarray,
                    IntStream.range(1, own.size())
                            .mapToDouble(i ->
                                    midnight + (edge(table, own.get(i - 1), 0.5) + edge(table, own.get(i), -0.5)) / 2)
                            .filter(Double::isFinite)
                            .sorted()
                            .toArray()));
        }
    }

    int scanAt(int subarray, double mjd) {
        double[] own = boundaries.get(subarray);
        int found = own == null ? 0 : Arrays.binarySearch(own, mjd);
        return found < 0 ? -found - 1 : found;
    }

    private static double edge(FitsTable table, int row, double share) {
        return table.numberOr("TIME", row, 0, Double.NaN) + share * table.numberOr("TIME INTERVAL", row, 0, 0);
    }
}
