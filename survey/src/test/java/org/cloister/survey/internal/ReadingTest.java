package org.cloister.survey.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.survey.internal.plan.Source;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A survey reads its inputs as a single image's are read. */
class ReadingTest {
    @TempDir
    Path folder;

    private Workshop shop;

    @BeforeEach
    void open() throws IOException {
        shop = new Workshop(folder);
    }

    @Test
    void aFolderThatAReaderClaimsIsOneObservation() throws IOException {
        shop.observation("sets/one.set/" + Workshop.IN_FOLDER, 1);
        shop.write("sets/one.set/more/remarks", "first");
        shop.write("sets/other.set/remarks", "no data");
        String text = "observations = ['a.uvfits', 'sets/*.set']";

        assertThat(shop.reconstructionsFor(text)).isEqualTo(2);
        List<Map<String, String>> rows = Workshop.rows(folder.resolve("out"));
        assertThat(rows.get(1).get("chi2")).isNotEmpty().isEqualTo(rows.get(0).get("chi2"));
        assertThat(shop.reconstructionsFor(text)).isZero();
        shop.write("sets/one.set/more/remarks", "second");
        assertThat(shop.reconstructionsFor(text)).isOne();
        assertThat(shop.survey("observations = ['sets/**/*']").plan().sources())
                .map(Source::name)
                .containsExactly("sets/one.set", "sets/other.set/remarks");
    }

    @Test
    void aCopyCountsOnceAndIsNoted() throws IOException {
        Files.copy(folder.resolve("a.uvfits"), folder.resolve("c.uvfits"));
        shop.observation("one.set/" + Workshop.IN_FOLDER, 1);
        shop.observation("two.set/" + Workshop.IN_FOLDER, 1);
        shop.observation("odd.set/" + Workshop.IN_FOLDER, 2);

        List<Map<String, String>> rows = rowsOf("observations = ['a.uvfits', { join = ['a.uvfits', 'c.uvfits'] },"
                + " { join = ['one.set', 'two.set'] }, { join = ['one.set', 'odd.set'] }]");

        for (Map<String, String> row : rows.subList(1, 3)) {
            assertThat(row.get("warnings")).contains("counts once");
            assertThat(row.get("chi2")).isNotEmpty().isEqualTo(rows.get(0).get("chi2"));
        }
        assertThat(rows.get(3).get("warnings")).doesNotContain("counts once");
    }

    @Test
    void aShiftedPhaseCentreIsNoted() throws IOException {
        writeAt("here.uvfits", 0);
        writeAt("there.uvfits", 1e-6);

        assertThat(rowsOf("observations = [{ join = ['*here.uvfits'] }]").get(0).get("warnings"))
                .contains("3.6mas", "shifted");
    }

    @Test
    void theRecipesTargetIsReadUnlessTheObservationNamesAnother() throws IOException {
        writeAt("here.uvfits", 0);

        List<Map<String, String>> rows = rowsOf("""
                observations = ['here.uvfits', { file = 'here.uvfits', target = 'star' }]
                vary.target = ['Star', 'Moon']
                """);

        assertThat(rows.get(0).get("error")).isEmpty();
        assertThat(rows.get(1).get("error")).contains("Moon", "Star");
        assertThat(rows.get(2).get("error")).isEmpty();
        assertThat(rows.get(3).get("error")).contains("give only one");
    }

    private List<Map<String, String>> rowsOf(String text) throws IOException {
        shop.reconstructionsFor(text);
        return Workshop.rows(folder.resolve("out"));
    }

    private void writeAt(String name, double northDegrees) throws IOException {
        ObservationBuilder builder =
                Observation.builder(Target.of("Star", Angle.ofDegrees(10), Angle.ofDegrees(20 + northDegrees)));
        int band = builder.addBand(Band.of(2e11, 1e9));
        for (int second = 0; second < 5; second++) {
            builder.addStation(Station.named("S" + second));
            for (int first = 0; first < second; first++) {
                builder.time(58_000, 10)
                        .baseline(first, second)
                        .point(band, 1e9 * (second - first), 2e8 * (second * second - first * first))
                        .addVisibility(1, northDegrees, 0.01);
            }
        }
        try (OutputStream output = Files.newOutputStream(folder.resolve(name))) {
            UvfitsWriter.write(builder.build(), output);
        }
    }
}
