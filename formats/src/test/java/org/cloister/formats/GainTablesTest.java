package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cloister.api.InputException;
import org.cloister.formats.text.GainTables;
import org.cloister.formats.text.StationGain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GainTablesTest {
    private static final StationGain GAIN = new StationGain(57854.25, 57854.5, 2.3e11, 0, "AA", 1.25, -Math.PI / 2);
    private static final String TABLE = """
            #Cloister gain table version 1
            start_mjd,end_mjd,frequency_hz,subarray,station,amplitude,phase_deg
            57854.25,57854.5,2.3E11,1,AA,1.25,-90.0
            """;

    @TempDir
    private Path folder;

    @Test
    void theFirstLineIsAPlainComment() throws IOException {
        assertThat(written(List.of(GAIN))).hasContent(TABLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"=SUM(A1)", "007", "a,\"b\"", "#1", "Pico Veleta", "Å"})
    void anyStationNameComesBack(String name) throws IOException {
        List<StationGain> gains = List.of(GAIN, new StationGain(1 / 3.0, 0.7, 1e9 / 7, 2, name, 0.1, Math.PI));

        assertThat(GainTables.read(written(gains))).isEqualTo(gains);
    }

    @Test
    void readsTheQuotedCommentOfTheFirstRelease() throws IOException {
        assertThat(read(TABLE.replace("#Cloister gain table version 1", "\"# Cloister gain table version 1\"")))
                .containsExactly(GAIN);
    }

    @Test
    void readsWhatASpreadsheetSavedWithAColumnAdded() throws IOException {
        assertThat(read("\uFEFFStation;start_mjd;end_mjd;frequency_hz;subarray;amplitude;phase_deg;remark\r\n"
                        + "AA;57854,25;57854,5;2,3E+11;1;1,25;-90;good\r\n"))
                .containsExactly(GAIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            version 1 | version 2      | newer Cloister
            ,phase_deg| ,phase         | no column phase_deg
            amplitude | amplitude (dB) | amplitude cannot be in 'dB'
            ,1,AA     | ,0,AA          | line 3: subarray should count from 1
            ,1.25     | ,-1.25         | line 3: the amplitude is negative
            ,2.3E11   | ,0             | line 3: frequency_hz should be positive
            57854.5   | 57853.5        | line 3: end_mjd is before start_mjd
            57854.25  | #VALUE!        | a row starts with the spreadsheet error #VALUE!
            ,-90.0    | ,              | line 3: phase_deg is empty
            """)
    void aFaultIsNamed(String good, String bad, String message) {
        assertThatThrownBy(() -> read(TABLE.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("gains.csv", message);
    }

    private List<StationGain> read(String text) throws IOException {
        return GainTables.read(Files.writeString(folder.resolve("gains.csv"), text));
    }

    private Path written(List<StationGain> gains) throws IOException {
        Path file = folder.resolve("gains.csv");
        try (OutputStream output = Files.newOutputStream(file)) {
            GainTables.write(gains, output);
        }
        return file;
    }
}
