package org.cloister.formats.uvfits;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.internal.StationFacts;
import org.cloister.formats.internal.FitsTable;
import org.cloister.formats.internal.HandCell;
import org.cloister.formats.internal.StatedFeeds;

/** The antenna tables, one for each subarray. A station that is in none is named by its number. */
final class Antennas {
    private final ObservationBuilder builder;
    private final SortedMap<Integer, Map<Integer, Integer>> bySubarray = new TreeMap<>();
    private final SortedMap<Integer, Station> byNumber = new TreeMap<>();
    private final StationFacts facts;
    private final StatedFeeds feeds;
    private boolean isMirrored;

    Antennas(List<FitsTable> tables, GroupLayout layout, StationFacts facts, ObservationBuilder builder) {
        this.builder = builder;
        this.facts = facts;
        feeds = new StatedFeeds(
                HandCell.Basis.feedsOf(layout.productNames()),
                tables.stream()
                        .flatMap(table -> IntStream.range(0, table.rows()).mapToObj(row -> letterOf(table, row)))
                        .toList());
        for (FitsTable table : tables) {
            int subarray = (int) table.header().findNumber("EXTVER").orElse(bySubarray.size() + 1) - 1;
            bySubarray.putIfAbsent(subarray, read(table));
        }
        if (bySubarray.isEmpty()) {
            bySubarray.put(0, new HashMap<>());
        }
    }

    /** The builder's number for an antenna. A subarray with no table of its own uses the first. */
    int station(int subarray, int antenna) {
        Map<Integer, Integer> table =
                requireNonNull(bySubarray.get(bySubarray.containsKey(subarray) ? subarray : bySubarray.firstKey()));
        return table.computeIfAbsent(
                antenna, number -> add(Station.named("#" + number).withFeeds(feeds.of(""))));
    }

    Station get(int station) {
        return requireNonNull(byNumber.get(station));
    }

    List<Station> all() {
        return List.copyOf(byNumber.values());
    }

    Optional<String> remarkOnFeeds() {
        return feeds.remark(all());
    }

    /** Takes the tables' Y to run westwards. */
    void mirror() {
        isMirrored = true;
        byNumber.replaceAll((number, station) -> Handedness.mirrored(station));
    }

    /** What the builder has made, with the stations where they are now known to be. */
    Observation placed(Observation built) {
        return isMirrored ? built.withStations(Handedness::mirrored) : built;
    }

    private static String letterOf(FitsTable table, int row) {
        return table.textOr("POLTYA", row, "");
    }

    private int add(Station stated) {
        Station station = facts.applyTo(stated);
        int number = builder.addStation(station);
        byNumber.putIfAbsent(number, station);
        return number;
    }

    private Map<Integer, Integer> read(FitsTable table) {
        Map<Integer, Integer> stations = new HashMap<>();
        Set<String> names = new HashSet<>();
        for (int row = 0; row < table.rows(); row++) {
            int number = (int) table.numberOr("NOSTA", row, 0, row + 1);
            String name =
                    table.find("ANNAME").isPresent() ? table.column("ANNAME").text(row) : "";
            // Names cut to eight letters can collide, and two antennas must never become one.
            String unique = !name.isEmpty() && names.add(name) ? name : name + "#" + number;
            double[] at = position(table, row);
            stations.put(
                    number,
                    add(Station.at(unique, at[0], at[1], at[2])
                            .withMount(MountCodes.mountOf((int) table.numberOr("MNTSTA", row, 0, -1)))
                            .withFeeds(feeds.of(letterOf(table, row)))
                            .withFeedAngle(Angle.ofDegrees(table.numberOr("POLAA", row, 0, 0)))));
        }
        return stations;
    }

    /** With an array centre, positions are offsets from it, in a frame turned to the centre's longitude. */
    private static double[] position(FitsTable table, int row) {
        double[] centre = Stream.of("ARRAYX", "ARRAYY", "ARRAYZ")
                .mapToDouble(keyword -> table.header().findNumber(keyword).orElse(0))
                .toArray();
        double[] offset = IntStream.range(0, 3)
                .mapToDouble(axis -> table.numberOr("STABXYZ", row, axis, 0))
                .toArray();
        double longitude = Math.atan2(centre[1], centre[0]);
        return new double[] {
            centre[0] + offset[0] * Math.cos(longitude) - offset[1] * Math.sin(longitude),
            centre[1] + offset[0] * Math.sin(longitude) + offset[1] * Math.cos(longitude),
            centre[2] + offset[2]
        };
    }
}
