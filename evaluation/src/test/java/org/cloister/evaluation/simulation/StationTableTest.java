package org.cloister.evaluation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cloister.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StationTableTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "North 100.5 0 6360000 400\nEast 0 6378000.25 -3 900\n",
                "# X band station list\r\nNorth\t100.5  0 6.36e6 400 #Ice, snow; wind\r\n"
                        + "\r\n#Old 1 2 3 4\r\nEast 0 6378000.25 -3 900",
                "North;100,5;0;6360000;400\nEast;0;6378000,25;-3;900\n",
                "My array, 2020\nNorth, 100.5, 0, 6360000, 400\nEast, 0, 6378000.25, -3, 900\n",
                "North 100.5 0 6360000 300 500 1 0 0 0 0 0 0\nEast 0 6378000.25 -3 900 900 1 -1 45 0 0 0 0\n",
                "#Site X(m) Y(m) Z(m) SEFDR SEFDL FR_OFFSET[d]\n"
                        + "North 100.5 0 6360000 300 500 0\nEast 0 6378000.25 -3 900 900 45\n",
                "\uFEFFMy array\nsefd (Jy),Z (km),Y (km),X (km),Station\n"
                        + "400,6360,0,0.1005,North\n900,-0.003,6378.00025,0,\"East\"\n"
            })
    void readsATableHoweverItWasTyped(String text) throws IOException {
        List<Antenna> antennas = read(text).antennas();

        assertThat(antennas).extracting(Antenna::name).containsExactly("North", "East");
        assertThat(antennas).extracting(Antenna::sefdJy).containsExactly(400.0, 900.0);
        assertThat(antennas.get(0).station().positionMetres())
                .containsExactly(new double[] {100.5, 0, 6_360_000}, within(1e-6));
        assertThat(antennas.get(1).station().positionMetres())
                .containsExactly(new double[] {0, 6_378_000.25, -3}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A 0 0 6360000/B 0 6378000 0 | line 1: a column is missing",
                "A 0 0 6360000 5//B 0 6378000 5 | line 3: a column is missing",
                "A,0,,6360000,5/B,0,6378000,0,5 | line 1: a column is missing",
                "name X Y Z/A 0 0 6360000 | the header has no column SEFD",
                "name X Y SEFD/A 0 0 5 | the header has no column Z",
                "name X Y Z SEFD/A 0 0 6360 5 | line 2: A is 6 km from the Earth's centre",
                "name X(ft) Y Z SEFD/A 0 0 6360000 5 | X is in 'ft'",
                "A 0 0 6360000 high | line 1: SEFD should be a number, not 'high'",
                "A 0 0 6360000 5 0 | SEFD of A must be above zero",
                "A 0 0 6360000 5/A 0 6378000 0 5 | two stations are named A",
                "A 0 0 6360000 5 | at least two stations"
            })
    void aBadTableNamesItsFault(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("array.txt", message);
    }

    @Test
    void aNameBetweenTabsKeepsItsSpace() throws IOException {
        assertThat(read("North Pole\t0\t0\t6360000\t5\nEast\t0\t6378000\t0\t5").antennas())
                .extracting(Antenna::name)
                .containsExactly("North Pole", "East");
    }

    private TelescopeArray read(String text) throws IOException {
        return TelescopeArray.read(Files.writeString(folder.resolve("array.txt"), text));
    }
}
