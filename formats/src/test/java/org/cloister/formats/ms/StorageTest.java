package org.cloister.formats.ms;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cloister.formats.internal.casacore.Cell;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Table;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every value of every correlation, from each kind of storage, with the rows read in order and then at random. */
@SuppressWarnings("NullAway.Init")
class StorageTest {
    private static final String LAYOUTS = "org.cloister.formats.ms.MadeSets#layouts";

    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        MadeSets.unpackInto(folder);
    }

    @ParameterizedTest
    @MethodSource(LAYOUTS)
    void givesTheArraysThatWereStored(String layout) throws IOException {
        try (Table set = Table.open(folder.resolve(layout))) {
            Column raw = set.complexNumbers("DATA");
            Column corrected = set.complexNumbers("CORRECTED_DATA");
            Column flags = set.flags("FLAG");
            Column weights = set.numbers("WEIGHT_SPECTRUM");
            for (int row : rows()) {
                Cell cell = raw.cell(row, 1);
                int correlations = MadeSets.correlations(row);
                assertEquals(List.of(correlations, MadeSets.channels(row)), List.of(cell.length(0), cell.length(1)));
                for (int i = 0; i < cell.count(); i++) {
                    int channel = i / correlations;
                    double real = MadeSets.real(row, channel, i % correlations);
                    assertEquals(real, cell.real(i));
                    assertEquals(real / 2, cell.imaginary(i));
                    assertEquals(2 * real, corrected.cell(row, 1).real(i));
                    assertEquals(
                            MadeSets.flag(row, channel, i % correlations),
                            flags.cell(row, 1).flag(i));
                    assertEquals(
                            MadeSets.weight(channel, i % correlations),
                            weights.cell(row, 1).real(i));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource(LAYOUTS)
    void givesTheNumbersAndTextsThatWereStored(String layout) throws IOException {
        try (Table set = Table.open(folder.resolve(layout));
                Table antennas = set.subtable("ANTENNA")) {
            Column times = set.numbers("TIME");
            Column seconds = set.numbers("ANTENNA2");
            Column flags = set.flags("FLAG_ROW");
            Column uvw = set.numbers("UVW");
            assertThat(set.rows()).isEqualTo(MadeSets.ROWS);
            for (int row : rows()) {
                assertEquals(58_000 * 86_400.0 + 10 * MadeSets.time(row), times.number(row));
                assertEquals(MadeSets.pair(row)[1], seconds.integer(row));
                assertEquals(MadeSets.rowFlag(row), flags.flag(row));
                for (int axis = 0; axis < 3; axis++) {
                    assertEquals(MadeSets.uvwMetres(row, axis), uvw.cell(row, 3).real(axis));
                }
            }
            Column names = antennas.texts("NAME");
            assertThat(List.of(names.text(0), names.text(1), names.text(2), names.text(3)))
                    .containsExactly("A1", MadeSets.STATIONS.get(1), "", "A1");
        }
    }

    /** The same DATA in TiledDataStMan, which only casacore's C++ interface can fill, with a column of cube numbers. */
    @Test
    void givesTheArraysOfCubesThatTheWriterChose() throws IOException {
        MadeSets.unpack(requireNonNull(getClass().getResourceAsStream("writer-cubes.tar.gz")), folder);
        try (Table table = Table.open(folder.resolve("writer-cubes"))) {
            Column data = table.complexNumbers("DATA");
            for (int row : rows()) {
                int channel = MadeSets.channels(row) - 1;
                int correlations = MadeSets.correlations(row);
                assertEquals(MadeSets.real(row, channel, 1), data.cell(row, 1).real(channel * correlations + 1));
            }
        }
    }

    private static List<Integer> rows() {
        List<Integer> rows = new ArrayList<>(IntStream.range(0, 2 * MadeSets.ROWS)
                .mapToObj(row -> row % MadeSets.ROWS)
                .toList());
        Collections.shuffle(rows.subList(MadeSets.ROWS, rows.size()), new Random(1));
        return rows;
    }
}
