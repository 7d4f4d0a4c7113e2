package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.OutputFiles;
import org.cloister.survey.internal.spark.Spark;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyCommandTest {
    private static final String SURVEY = """
            version = 1
            observations = [{ file = "a.uvfits", name = "</script><b>x" }, "b*.uvfits"]
            recipe = "anneal"
            [set]
            pixels = 16
            rounds.iterations = 4
            [vary]
            fov = ["120uas", "150uas"]
            prior-fwhm = ["40uas", "60uas"]
            [top]
            chi2-over-best = 1000
            """;

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void writeObservations() {
        out = folder.resolve("out");
        OutputFiles.writeNow(folder.resolve("a.uvfits"), output -> UvfitsWriter.write(Fixtures.observation(1), output));
        OutputFiles.writeNow(folder.resolve("b.uvfits"), output -> UvfitsWriter.write(Fixtures.observation(2), output));
    }

    @Test
    void aSurveyWritesItsTableImagesTopSetAndPageAndResumes() throws IOException {
        assertThat(survey(SURVEY).succeeds().out())
                .contains("8 runs: 2 observations x 4 combinations", "8 done now", "Top set: 4 of 4");

        assertThat(Files.readAllLines(out.resolve("runs.csv"))).hasSize(9);
        assertThat(out.resolve("runs").toFile().list())
                .filteredOn(name -> name.endsWith(".fits"))
                .hasSize(8);
        assertThat(FitsImages.read(out.resolve("top/b-std.fits")).fluxJy()).isPositive();
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("Which settings matter", "prior-fwhm", "&lt;b&gt;x")
                .doesNotContain("<b>x");
        assertThat(survey(SURVEY, "--json").json().get("finished_before").getAsInt())
                .isEqualTo(8);
        assertThat(survey(SURVEY, "--dry-run").succeeds().out()).contains("8 finished already, 0 to do");
    }

    @Test
    void modesCanBeAnAxisAndTheirFilesAreKept() throws IOException {
        Cli.run(
                        "simulate",
                        "--model",
                        "gaussian(fwhm=20uas)",
                        "--cadence",
                        "2h",
                        "--leakage",
                        "5%",
                        "-o",
                        folder.resolve("leaky.uvfits"))
                .succeeds();

        survey("""
                version = 1
                observations = ["leaky.uvfits"]
                [set]
                pixels = 16
                fov = "100uas"
                rounds.iterations = 10
                [vary]
                modes = ["", "polarisation"]
                """).succeeds();

        assertThat(out.resolve("runs").toFile().list())
                .filteredOn(name -> name.endsWith("-leakage.csv"))
                .hasSize(1);
        assertThat(Files.readString(out.resolve("runs.csv"))).contains("polarisation.m-net");
    }

    @Test
    void runsThatDoNotFitAreNotShownAsGood() throws IOException {
        Cli run = survey(SURVEY.replace("pixels = 16", "pixels = 16\nnoise-scale = 0.001"))
                .succeeds();

        assertThat(run.out()).contains("Verdicts: 8 bad; in the top set, 8 bad");
        List<String> lines = Files.readAllLines(out.resolve("runs.csv"));
        assertThat(lines.get(0)).contains(",chi2_file_errors,").contains(",verdict_level,", ",verdict,");
        assertThat(lines.subList(1, 9))
                .allMatch(line -> line.matches(".*,bad,.*the fit is poor.*does not fit the data.*"));
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("does not fit the data in 8 of its runs", "the fit is poor", "fov 120uas, prior-fwhm 40uas")
                .doesNotContain("verdict GOOD");
    }

    @Test
    void shapesCanBeAnAxisAndTheirParametersReachTheTable() throws IOException {
        survey("""
                        observations = ["a.uvfits"]
                        [set]
                        pixels = 16
                        rounds.iterations = 2
                        [vary]
                        shapes = ["", "point(east=0.25mas fixed)"]
                        """).succeeds();

        List<String> lines = Files.readAllLines(out.resolve("runs.csv"));
        int column = List.of(lines.get(0).split(",")).indexOf("parameter_point.east_mas");
        assertThat(lines.get(1).split(",")[column]).isEmpty();
        assertThat(Double.parseDouble(lines.get(2).split(",")[column])).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void aRecipeSaysWhatToAskOfTheReaders() throws IOException {
        survey("""
                observations = ['a.uvfits']
                set = { pixels = 16, rounds.iterations = 2 }
                vary.reader-options = ['hand=rr', 'hand=xx']
                """);

        List<String> rows = Files.readAllLines(out.resolve("runs.csv"));
        assertThat(rows.get(1)).contains("hand=rr", ".fits").doesNotContain("XX");
        assertThat(rows.get(2)).contains("hand=xx", "XX").doesNotContain(".fits");
    }

    @Test
    void aDryRunCountsAndEstimatesAndWritesNothing() throws IOException {
        JsonObject plan =
                survey(SURVEY, "--dry-run", "--json", "--threads", "1").json();

        assertThat(plan.get("runs").getAsInt()).isEqualTo(8);
        assertThat(plan.get("estimated_seconds").getAsDouble())
                .isPositive()
                .isEqualTo(8 * plan.get("seconds_per_run").getAsDouble());
        assertThat(out).doesNotExist();
    }

    @Test
    void failedRunsGiveStatusOneAndTheOthersTheirImages() throws IOException {
        Files.writeString(folder.resolve("broken.uvfits"), "no data");
        Cli run = survey(SURVEY);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("8 done now, 0 finished before, 4 failed");
        assertThat(run.err()).contains("4 of 12 runs failed", "broken.uvfits: it is not");
    }

    @Test
    void slipsAreRefusedBeforeAnythingIsWritten() throws IOException {
        survey(SURVEY.replace("prior-fwhm", "prior-fhwm")).isRefused("line 9", "did you mean 'prior-fwhm'?");
        survey(SURVEY.replace("b*.", "c*.")).isRefused("no file matches 'c*.uvfits'");
        survey(SURVEY.replace("[vary]", "[vary]\nseed = { from = 1, to = 99999, step = 1 }\nflux = [1, 2]"))
                .isRefused("1,599,984 runs", "the limit is 1,000,000");
        survey(SURVEY, "--master", "127.0.0.1").isRefused("is not a Spark master");
        assertThat(out).doesNotExist();
    }

    @Test
    void sparkIsNotOnTheClassPath() {
        assertThat(Spark.isHere()).isFalse();
    }

    private Cli survey(String text, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("survey.toml"), text);
        return Cli.run(Stream.concat(Stream.of("survey", file, "-o", out), Stream.of(flags))
                .toArray());
    }
}
