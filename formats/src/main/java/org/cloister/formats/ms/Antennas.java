package org.cloister.formats.ms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.data.Mount;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.formats.internal.HandCell;
import org.cloister.formats.internal.HandRequest;
import org.cloister.formats.internal.StatedFeeds;
import org.cloister.formats.internal.casacore.Cell;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Table;
import org.cloister.formats.ms.Setups.Setup;

/**
 * The antenna table. Its rows become a new builder's stations, with the same numbers. Their mounts and feed angles are
 * read only if cross hands are asked about.
 */
final class Antennas {
    private static final String TABLE = "ANTENNA";

    private final List<Station> stations = new ArrayList<>();
    private final List<Double> northMetres = new ArrayList<>();
    private final FeedTable feeds;
    private final StatedFeeds kinds;

    Antennas(Table set, List<Setup> wanted, HandRequest request, ObservationBuilder builder) throws IOException {
        boolean describes = request.wantsCrossHands() || request.countsHands();
        feeds = describes
                ? new FeedTable(set, wanted.stream().map(Setup::window).collect(Collectors.toSet()))
                : new FeedTable();
        kinds = new StatedFeeds(
                HandCell.Basis.feedsOf(wanted.stream()
                        .flatMap(setup -> setup.correlations().stream())
                        .toList()),
                feeds.letters());
        try (Table table = set.subtable(TABLE)) {
            Column stated = table.texts("NAME");
            Column positions = table.numbers("POSITION");
            Column mounts = describes && table.has("MOUNT") ? table.texts("MOUNT") : null;
            double metres = Measures.factor(positions, Measures.METRES);
            Set<String> taken = new HashSet<>(Set.of(""));
            for (int row = 0; row < table.rows(); row++) {
                // An antenna that moved between joined observations has two rows, and they must stay two stations.
                String name = stated.text(row);
                while (!taken.add(name)) {
                    name += "#" + row;
                }
                Cell at = positions.cell(row, 3);
                northMetres.add(metres * at.real(2));
                Station station = Station.at(name, metres * at.real(0), metres * at.real(1), metres * at.real(2))
                        .withMount(mountOf(mounts == null ? "" : mounts.text(row)))
                        .withFeeds(kinds.of(feeds.letter(row)))
                        .withFeedAngle(feeds.angle(row));
                stations.add(request.facts().applyTo(station));
                builder.addStation(stations.get(row));
            }
        }
    }

    int checked(int antenna) {
        return References.checked(antenna, stations.size(), TABLE);
    }

    Station get(int antenna) {
        return stations.get(antenna);
    }

    List<Station> all() {
        return stations;
    }

    /** The distance north of the equator's plane. */
    double northMetres(int antenna) {
        return northMetres.get(antenna);
    }

    List<String> remarksOnFeeds() {
        return Stream.concat(feeds.remarks().stream(), kinds.remark(stations).stream())
                .toList();
    }

    private static Mount mountOf(String name) {
        return switch (name.toUpperCase(Locale.ROOT)) {
            case "ALT-AZ" -> Mount.ALT_AZ;
            case "EQUATORIAL" -> Mount.EQUATORIAL;
            case "X-Y" -> Mount.X_Y;
            case "ORBITING", "SPACE-HALCA" -> Mount.ORBITING;
            case "ALT-AZ+NASMYTH-R" -> Mount.RIGHT_NASMYTH;
            case "ALT-AZ+NASMYTH-L" -> Mount.LEFT_NASMYTH;
            default -> Mount.UNKNOWN;
        };
    }
}
