package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.engine.Imager;
import org.cloister.engine.internal.Version;
import org.cloister.survey.internal.Survey;
import org.cloister.survey.internal.run.Store;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The last release was killed after five of ten runs: one observation under each built-in recipe and one's own. */
class ReleasedSurveyTest {
    private static final Path OLD_RESULTS = Release.FILES.resolve("survey/results");

    private Path file;
    private Path results;

    @BeforeEach
    void copy(@TempDir Path folder) throws IOException {
        file = Release.copyTo(folder).resolve("survey/survey.toml");
        results = file.resolveSibling("results");
    }

    @Test
    void itResumesAndTellsWhichVersionMadeEachRun() throws IOException {
        assertThat(warnings()).singleElement().asString().contains("Cloister 0.1.0 made 5 of the 10 runs");
        assertThat(finishedBeforeResuming()).isEqualTo(5);

        List<Map<String, String>> rows = rows();
        assertThat(rows.subList(5, 10))
                .hasSize(5)
                .allMatch(row -> row.get("cloister").equals(Version.current()));
        for (Map<String, String> row : rows.subList(0, 5)) {
            assertThat(row).containsEntry("cloister", Release.VERSION).containsEntry("observation", "a.uvfits");
            assertThat(results.resolve(row.get("image"))).hasSameBinaryContentAs(OLD_RESULTS.resolve(row.get("image")));
            assertThat(row.get("verdict_level")).isIn("neutral", "caution", "bad");
            assertThat(row.get("chi2_file_errors")).isEmpty();
            Properties record = new Properties();
            try (var text = Files.newBufferedReader(OLD_RESULTS.resolve("state/records/" + row.get("run")))) {
                record.load(text);
            }
            for (String column : List.of("chi2", "image_flux_jy", "seconds")) {
                assertThat(Double.valueOf(row.get(column)))
                        .isEqualTo(Double.valueOf(record.getProperty("value." + column)));
            }
        }
        assertThat(results.resolve("report.html")).content().contains("Cloister 0.1.0 made 5 of the 10 runs");
        assertThat(Cli.run("survey", file, "-o", results, "--dry-run").err()).contains("Cloister 0.1.0 made 5");
        assertThat(finishedBeforeResuming()).isEqualTo(10);
        assertThat(rows()).isEqualTo(rows);
    }

    @Test
    void aChangedRecipeIsNotAnsweredFromOldRuns() throws IOException {
        Files.writeString(file.resolveSibling("own.toml"), "added-noise = 0.1\n", StandardOpenOption.APPEND);

        assertThat(survey().unfinished(Store.forReading(results))).containsExactly(4, 5, 6, 7, 8, 9);
    }

    @Test
    void changedDataAreNotAnsweredFromOldRunsAndThatIsTold() throws IOException {
        Files.write(file.resolveSibling("a.uvfits"), Files.readAllBytes(Release.FILES.resolve("data.uvfits")));

        assertThat(survey().unfinished(Store.forReading(results))).hasSize(10);
        assertThat(warnings()).singleElement().asString().contains("None of the runs", "release-0.1.0");
    }

    @Test
    void theJarsThatTheUserListsStandForTheRelease() throws IOException {
        Path lists = Path.of(System.getProperty("cloister.root"))
                .resolve("survey/src/main/resources/org/cloister/survey/internal/plan/0.1.0");
        Path listing = Files.copy(lists.resolve("distribution.sha256"), results.resolve("state/release-0.1.0"));
        assertThat(survey().unfinished(Store.forReading(results)))
                .as("a clone made these runs")
                .hasSize(10);

        Files.write(listing, Files.readAllBytes(lists.resolve("clone-only.sha256")), StandardOpenOption.APPEND);
        assertThat(survey().unfinished(Store.forReading(results))).hasSize(5);
    }

    private Survey survey() {
        return Survey.read(file, Imager.create());
    }

    private List<String> warnings() {
        return survey().warnings(Store.forReading(results));
    }

    private int finishedBeforeResuming() {
        return Cli.run("survey", file, "-o", results, "--json")
                .json()
                .get("finished_before")
                .getAsInt();
    }

    /** The cells up to the warnings, which may hold commas. */
    private List<Map<String, String>> rows() throws IOException {
        List<String> lines = Files.readAllLines(results.resolve("runs.csv"));
        List<String> header = Stream.of(lines.get(0).split(",")).toList();
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> IntStream.range(0, header.indexOf("warnings"))
                        .boxed()
                        .collect(Collectors.toMap(header::get, column -> cells[column])))
                .toList();
    }
}
