package org.cloister.formats.ms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.casacore.Cell;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Table;
import org.cloister.formats.uvfits.UvfitsProvider;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sets from CASA and pyuvdata, against the values that python-casacore gives. */
class RealMeasurementSetsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "alma_casa.ms.tar.gz, GAMA567624, 440",
        "two_windows_casa.ms.tgz, J0102+5824, 60",
        "vla_casa.ms.tar.gz, J1008+0730, 87040",
        "vlba_m87_pyuvdata.ms.tar.gz, 1228+126, 5946"
    })
    void givesWhatCasacoreGives(String archive, String target, int visibilities) throws IOException {
        JsonObject expected = JsonParser.parseString(Files.readString(SharedData.file("ms/expected.json")))
                .getAsJsonObject()
                .getAsJsonObject(archive);
        Path path = unpacked(archive, expected.get("directory").getAsString());
        try (Table set = Table.open(path)) {
            assertSums(set, expected);
            assertSubtables(set, expected);
            for (Map.Entry<String, JsonElement> row :
                    expected.getAsJsonObject("cross_rows").entrySet()) {
                assertRow(set, Long.parseLong(row.getKey()), row.getValue().getAsJsonObject());
            }
        }
        Observation observation = MadeSets.read(ReadContext.of(path));
        assertThat(observation.target().name()).isEqualTo(target);
        assertThat(observation.samples().size()).isEqualTo(visibilities);
    }

    /** Equal visibilities at equal (u,v) settle the sign, and so every closure phase. */
    @Test
    void aSetGivesWhatItsUvfitsTwinGives() throws IOException {
        Observation set = MadeSets.read(ReadContext.of(unpacked("vlba_m87_pyuvdata.ms.tar.gz", "vlba_m87.ms")));
        UvfitsProvider uvfits = new UvfitsProvider();
        Observation twin = uvfits.bind(Options.defaultsOf(uvfits))
                .read(ReadContext.of(SharedData.file("uvfits/vlba_m87_8ghz_mojave.uvfits")));
        assertThat(Samplings.difference(Samplings.of(twin), Samplings.of(set))).isLessThan(1e-6);
    }

    private Path unpacked(String archive, String name) throws IOException {
        MadeSets.unpack(Files.newInputStream(SharedData.file("ms/" + archive)), folder);
        return folder.resolve(name);
    }

    private static void assertSums(Table set, JsonObject expected) throws IOException {
        Column data = set.complexNumbers("DATA");
        Column flags = set.flags("FLAG");
        long cells = 0;
        long flagged = 0;
        double[] sum = new double[2];
        for (long row = 0; row < set.rows(); row++) {
            Cell values = data.cell(row, 1);
            Cell flag = flags.cell(row, values.count());
            cells += values.count();
            for (int i = 0; i < values.count(); i++) {
                flagged += flag.flag(i) ? 1 : 0;
                sum[0] += flag.flag(i) ? 0 : values.real(i);
                sum[1] += flag.flag(i) ? 0 : values.imaginary(i);
            }
        }
        assertThat(set.rows()).isEqualTo(expected.get("rows").getAsLong());
        assertThat(cells).isEqualTo(expected.get("cells").getAsLong());
        assertThat(flagged).isEqualTo(expected.get("flagged_cells").getAsLong());
        assertThat(sum).containsExactly(numbers(expected.get("sum_of_unflagged_data")), within(1e-8));
    }

    private static void assertSubtables(Table set, JsonObject expected) throws IOException {
        try (Table antennas = set.subtable("ANTENNA");
                Table fields = set.subtable("FIELD");
                Table windows = set.subtable("SPECTRAL_WINDOW");
                Table polarizations = set.subtable("POLARIZATION")) {
            assertTexts(antennas.texts("NAME"), expected.getAsJsonArray("first_antennas"));
            assertThat(antennas.rows()).isEqualTo(expected.get("antennas").getAsLong());
            assertTexts(fields.texts("NAME"), expected.getAsJsonArray("fields"));
            assertCells(fields.numbers("PHASE_DIR"), expected.getAsJsonArray("first_phase_dir_rad"));
            assertCells(polarizations.numbers("CORR_TYPE"), expected.getAsJsonArray("correlations"));
            double[] channels = numbers(expected.get("channels"));
            for (int window = 0; window < channels.length; window++) {
                Cell frequencies = windows.numbers("CHAN_FREQ").cell(window, 1);
                assertThat(frequencies.count()).isEqualTo((int) channels[window]);
                assertThat(frequencies.real(0)).isEqualTo(numbers(expected.get("first_frequencies_hz"))[window]);
            }
        }
    }

    private static void assertRow(Table set, long row, JsonObject expected) throws IOException {
        for (String name : List.of("TIME", "ANTENNA1", "ANTENNA2", "DATA_DESC_ID", "FIELD_ID", "UVW", "WEIGHT")) {
            assertThat(reals(set.numbers(name).cell(row, 1))).as(name).isEqualTo(numbers(expected.get(name)));
        }
        Cell values = set.complexNumbers("DATA").cell(row, 1);
        Cell flags = set.flags("FLAG").cell(row, 1);
        assertThat(values.length(0))
                .isEqualTo(expected.getAsJsonArray("DATA_channel_0").size());
        for (int i = 0; i < values.length(0); i++) {
            assertThat(new double[] {values.real(i), values.imaginary(i)})
                    .isEqualTo(numbers(expected.getAsJsonArray("DATA_channel_0").get(i)));
            assertThat(flags.flag(i))
                    .isEqualTo(expected.getAsJsonArray("FLAG_channel_0").get(i).getAsBoolean());
        }
    }

    private static void assertTexts(Column column, JsonArray expected) throws IOException {
        for (int row = 0; row < expected.size(); row++) {
            assertThat(column.text(row))
                    .isEqualTo(expected.get(row).getAsString().strip());
        }
    }

    private static void assertCells(Column column, JsonArray expected) throws IOException {
        for (int row = 0; row < expected.size(); row++) {
            assertThat(reals(column.cell(row, 1))).isEqualTo(numbers(expected.get(row)));
        }
    }

    private static double[] reals(Cell cell) {
        double[] reals = new double[cell.count()];
        Arrays.setAll(reals, cell::real);
        return reals;
    }

    private static double[] numbers(JsonElement one) {
        List<JsonElement> all = one.isJsonArray() ? one.getAsJsonArray().asList() : List.of(one);
        return all.stream().mapToDouble(JsonElement::getAsDouble).toArray();
    }
}
