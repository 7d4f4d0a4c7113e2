package org.cloister.formats.oifits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.formats.internal.FitsTable;

/** The array tables, which OIFITS 1 may leave out. A station that is in none is named by its number. */
final class OpticalArrays {
    private final ObservationBuilder builder;
    private final Map<String, Map<Integer, Integer>> byArray = new HashMap<>();

    OpticalArrays(List<FitsTable> tables, ObservationBuilder builder) {
        this.builder = builder;
        tables.forEach(table -> byArray.computeIfAbsent(table.header().word("ARRNAME"), name -> read(table)));
    }

    /** The builder's numbers for a row's stations. Imaging needs only (u,v), so stand-ins serve for missing ones. */
    int[] stations(FitsTable table, int row, int count) {
        String array = table.header().word("ARRNAME");
        Map<Integer, Integer> known = array.isEmpty() && byArray.size() == 1
                ? byArray.values().iterator().next()
                : byArray.computeIfAbsent(array, name -> new HashMap<>());
        int[] stations = IntStream.range(0, count)
                .map(corner -> known.computeIfAbsent(
                        (int) table.numberOr("STA_INDEX", row, corner, 0),
                        index -> builder.addStation(Station.named("#" + index))))
                .toArray();
        if (Arrays.stream(stations).distinct().count() < count) {
            Arrays.setAll(stations, corner -> builder.addStation(Station.named("?" + (corner + 1))));
        }
        return stations;
    }

    private Map<Integer, Integer> read(FitsTable table) {
        Map<Integer, Integer> stations = new HashMap<>();
        Set<String> names = new HashSet<>();
        for (int row = 0; row < table.rows(); row++) {
            int index = (int) table.numberOr("STA_INDEX", row, 0, row + 1);
            String name = table.textOr("STA_NAME", row, table.textOr("TEL_NAME", row, ""));
            String unique = !name.isEmpty() && names.add(name) ? name : name + "#" + index;
            stations.put(
                    index,
                    builder.addStation(Station.at(
                            unique, position(table, row, 0), position(table, row, 1), position(table, row, 2))));
        }
        return stations;
    }

    private static double position(FitsTable table, int row, int axis) {
        return table.header().word("FRAME").equals("GEOCENTRIC")
                ? table.header().findNumber("ARRAY" + "XYZ".charAt(axis)).orElse(0)
                        + table.numberOr("STAXYZ", row, axis, 0)
                : 0;
    }
}
