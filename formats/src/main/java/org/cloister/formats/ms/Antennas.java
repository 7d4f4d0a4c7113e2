package org.cloister.formats.ms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.formats.internal.casacore.Cell;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Table;

/** The antenna table. Its rows become a new builder's stations, with the same numbers. */
final class Antennas {
    private static final String TABLE = "ANTENNA";

    private final List<String> names = new ArrayList<>();
    private final List<Double> northMetres = new ArrayList<>();

    Antennas(Table set, ObservationBuilder builder) throws IOException {
        try (Table table = set.subtable(TABLE)) {
            Column stated = table.texts("NAME");
            Column positions = table.numbers("POSITION");
            double metres = Measures.factor(positions, Measures.METRES);
            Set<String> taken = new HashSet<>(Set.of(""));
            for (int row = 0; row < table.rows(); row++) {
                // An antenna that moved between joined observations has two rows, and they must stay two stations.
                String name = stated.text(row);
                while (!taken.add(name)) {
                    name += "#" + row;
                }
                Cell at = positions.cell(row, 3);
                builder.addStation(Station.at(name, metres * at.real(0), metres * at.real(1), metres * at.real(2)));
                names.add(name);
                northMetres.add(metres * at.real(2));
            }
        }
    }

    int checked(int antenna) {
        return References.checked(antenna, names.size(), TABLE);
    }

    String name(int antenna) {
        return names.get(antenna);
    }

    /** The distance north of the equator's plane. */
    double northMetres(int antenna) {
        return northMetres.get(antenna);
    }
}
