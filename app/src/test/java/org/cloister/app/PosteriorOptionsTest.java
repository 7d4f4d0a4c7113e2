package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PosteriorOptionsTest {
    @TempDir
    private static Path given;

    @TempDir
    private Path folder;

    @BeforeAll
    static void observe() {
        Cli.run("simulate", "--model", "gaussian(flux=1, fwhm=15uas)", "--cadence", "3h", "-o", data())
                .succeeds();
    }

    @Test
    void theDrawsAreWrittenExtendedAndThenReplacedWithTheResults() throws IOException {
        Path samples = folder.resolve("samples.csv");
        fit("--posterior --terms cphase").isRefused("not a likelihood");
        Cli first = fit("--posterior --chains 2 --warm-up 20 --draws 10").succeeds();
        assertThat(first.out()).contains("2 chains of 10", "NOT converged");
        assertThat(Files.readString(samples)).hasLineCount(21).startsWith("chain,gaussian.fwhm");

        Files.delete(samples);
        JsonObject summary = fit("--posterior --chains 2 --warm-up 20 --draws 15 --resume --json")
                .json();
        assertThat(Files.readString(samples)).hasLineCount(31);
        JsonObject drawn = summary.getAsJsonObject("posterior").getAsJsonObject("parameters");
        assertThat(drawn.getAsJsonObject("gaussian.fwhm").get("sigma"))
                .isEqualTo(summary.getAsJsonObject("parameters")
                        .getAsJsonObject("gaussian.fwhm")
                        .get("sigma"));

        fit("--overwrite").succeeds();
        assertThat(samples).doesNotExist();
    }

    @Test
    void aStoppedRunIsNotReplacedUnasked() throws IOException {
        Files.createFile(Files.createDirectory(folder.resolve("checkpoint")).resolve("run.state"));

        fit("--posterior").isRefused("--resume", "--overwrite");
        fit("--posterior --resume").isRefused("run.state is damaged");
    }

    @ParameterizedTest
    @CsvSource({
        "--draws 100, give --posterior too",
        "--posterior --time-budget 10, 'such as 90s, 10min or 2h'",
        "--posterior --chains 0, chains must be",
        "--posterior --sampler nut, tempering",
        "--posterior --sampler nuts(steps=3), acceptance",
        "--posterior --resume, there is no checkpoint"
    })
    void aSlipIsRefusedWithItsCause(String flags, String words) {
        fit(flags).isRefused(words);
        assertThat(folder).isEmptyDirectory();
    }

    private Cli fit(String flags) {
        return Cli.run(Stream.concat(
                        Stream.<Object>of("fit", data(), "--model", "gaussian(fwhm=15uas)", "-o", folder),
                        Stream.of(flags.split(" ")))
                .toArray());
    }

    private static Path data() {
        return given.resolve("data.uvfits");
    }
}
