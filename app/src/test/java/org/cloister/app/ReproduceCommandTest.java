package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproduceCommandTest {
    @TempDir
    Path folder;

    @Test
    void gainsRuinAmplitudeImagesAndLeaveClosureImages() throws IOException {
        JsonObject summary = Cli.run(
                        "reproduce",
                        "crescent",
                        "-o",
                        folder,
                        "--recipe",
                        "anneal",
                        "--pixels",
                        32,
                        "--methods",
                        "amp,logcamp",
                        "--gain-errors",
                        "0,100%",
                        "--json")
                .json();
        Map<String, Double> errors = Files.readAllLines(folder.resolve("reproduction.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .collect(Collectors.toMap(
                        cells -> cells[1] + " " + cells[2] + " " + cells[3], cells -> Double.parseDouble(cells[4])));

        assertThat(errors).hasSize(8);
        assertThat(errors.get("true logcamp+cphase 1.0"))
                .isLessThan(0.3)
                .isCloseTo(errors.get("true logcamp+cphase 0.0"), within(0.02));
        assertThat(errors.get("true amp+cphase 0.0")).isLessThan(0.3);
        assertThat(errors.get("true amp+cphase 1.0")).isGreaterThan(0.5);
        assertThat(summary.getAsJsonArray("claims")).hasSize(3);
        assertThat(folder.resolve("reproduction.html"))
                .content(StandardCharsets.UTF_8)
                .contains("Without JCMT and APEX");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cresent | did you mean 'crescent'",
                "missing.fits | missing.fits",
                "jet jet | the same name",
                "--gain-errors 25 | write 25%",
                "--methods vis | --methods",
                "jet --fov 0uas | fov must be"
            })
    void badRequestsWriteNothing(String arguments, String message) {
        Cli.run(Stream.concat(Stream.of("reproduce", "-o", folder), Stream.of(arguments.split(" ")))
                        .toArray())
                .isRefused(message);

        assertThat(folder).isEmptyDirectory();
    }
}
