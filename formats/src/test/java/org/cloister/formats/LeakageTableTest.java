package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Station;
import org.cloister.formats.text.LeakageTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeakageTableTest {
    private static final Jones LEAKAGE = Jones.leakage(0.015, -0.02, 0.03, 0.04);

    @TempDir
    Path folder;

    @Test
    void whatIsWrittenReadsBack() throws IOException {
        Station station = Station.named("=SM").withMount(Mount.LEFT_NASMYTH).withFeedAngle(Angle.ofDegrees(45));
        Path file = folder.resolve("leakage.csv");
        try (OutputStream output = Files.newOutputStream(file)) {
            LeakageTable.write(List.of(station), any -> LEAKAGE, false, output);
        }
        LeakageTable table = LeakageTable.read(file);

        assertThat(file).content().startsWith("station,dr_re,dr_im,dl_re,dl_im,");
        assertThat(table.leakagesOf(List.of(station)).get("=SM")).hasToString(LEAKAGE.toString());
        assertThat(table.applyTo(Station.named("=SM")))
                .usingRecursiveComparison()
                .isEqualTo(station);
        assertThat(table.isFieldRotationCorrected()).contains(false);
    }

    @Test
    void aSpreadsheetsTableInPerCentIsRead() throws IOException {
        LeakageTable table = LeakageTable.read(Files.writeString(
                folder.resolve("a.csv"),
                "DL_RE (%);dl_im (%);note;Station;dr_re (%);dr_im (%)\r\n3;4;good;aa;1,5;-2\r\n"));
        Station station = Station.named("AA").withMount(Mount.X_Y);

        assertThat(table.leakagesOf(List.of(station, Station.named("AP")))).containsOnlyKeys("AA");
        assertThat(table.leakagesOf(List.of(station)).get("AA")).hasToString(LEAKAGE.toString());
        assertThat(table.applyTo(station).mount()).isEqualTo(Mount.X_Y);
        assertThat(table.isFieldRotationCorrected()).isEmpty();
        assertThatThrownBy(() -> table.leakagesOf(List.of(Station.named("BR")))).hasMessageContainingAll("aa", "BR");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "A,3.2,0,0,0,,; not per cent",
                "A,0,0,0,0,,|a,0,0,0,0,,; listed twice",
                "A,0,0,0,0,azel,; unknown mount",
                "A,0,0,0,0,,corrected|B,0,0,0,0,,uncorrected; the same in every row",
                "A,0,,0,0,,; dr_im",
                "# none; no station"
            })
    void aWrongTableIsRefused(String rows, String words) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"),
                "station,dr_re,dr_im,dl_re,dl_im,mount,field_rotation\n" + rows.replace('|', '\n') + "\n");

        assertThatThrownBy(() -> LeakageTable.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.csv", words);
    }
}
