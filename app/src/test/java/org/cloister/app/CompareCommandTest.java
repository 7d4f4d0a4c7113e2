package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.FitsImages;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
    private static final double UAS = Angle.parse("1uas").radians();

    @TempDir
    Path folder;

    /** 0.3961 comes from a separate calculation with SciPy, at the beam that eht-imaging fits. */
    @Test
    void theBeamComesFromTheFlagOrTheData() {
        Path image = SharedData.file("synthetic/sgra-disk-truth.fits");
        Path truth = SharedData.file("synthetic/sgra-mad-truth.fits");
        JsonObject given = Cli.run("compare", image, truth, "--beam", "8.25uas,5.42uas,78.8deg", "--json")
                .json();
        JsonObject fitted = Cli.run(
                        "compare",
                        image,
                        truth,
                        "--data",
                        SharedData.file("synthetic/sgra-mad-gain100.uvfits"),
                        "--json")
                .json();

        assertThat(given.get("nrmse").getAsDouble()).isCloseTo(0.3961, within(0.001));
        assertThat(fitted.get("nrmse").getAsDouble()).isCloseTo(0.3961, within(0.001));
    }

    @Test
    void anImageMatchesItsOwnBlurredMap() throws IOException {
        Path image = write("crescent(diameter=40uas, width=10uas, pa=200deg)");
        Path map = folder.resolve("map.fits");
        JsonObject ring = Cli.run("compare", image, "--beam", "15uas", "--blurred", map, "--json")
                .json()
                .getAsJsonObject("ring");
        JsonObject match = Cli.run("compare", image, map, "--log", "--report", folder.resolve("page.html"), "--json")
                .json();

        assertThat(ring.get("diameter_rad").getAsDouble() / UAS).isCloseTo(39.1, within(0.4));
        assertThat(ring.get("bright_side_deg").getAsDouble()).isCloseTo(200, within(2.0));
        assertThat(match.getAsJsonObject("beam").get("major_rad").getAsDouble() / UAS)
                .isCloseTo(15, within(1e-6));
        assertThat(match.get("nrmse").getAsDouble()).isLessThan(1e-4);
        assertThat(match.get("log_nrmse").getAsDouble()).isLessThan(1e-4);
        assertThat(folder.resolve("page.html")).content(StandardCharsets.UTF_8).contains("Image minus reference");
    }

    @Test
    void aBlobIsSaidToHaveNoRing() throws IOException {
        assertThat(Cli.run("compare", write("gaussian(fwhm=30uas)")).succeeds().out())
                .contains("Ring in the image: none");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--beam 20 | has no unit",
                "--beam 20uas,10uas | one angle or three",
                "--beam 20uas --data a.uvfits | not both",
                "--beam-fraction 1 | needs --data",
                "--log | needs a reference",
                "missing.fits | missing.fits"
            })
    void badRequestsAreRefused(String arguments, String message) throws IOException {
        Cli.run(Stream.concat(Stream.of("compare", write("point")), Stream.of(arguments.split(" ")))
                        .toArray())
                .isRefused(message);
    }

    private Path write(String model) throws IOException {
        Path file = folder.resolve("image.fits");
        try (OutputStream output = Files.newOutputStream(file)) {
            FitsImages.write(SkyModel.parse(model).toImage(Grid.square(80, Angle.parse("160uas"))), output);
        }
        return file;
    }
}
