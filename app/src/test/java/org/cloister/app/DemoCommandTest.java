package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cloister.api.Angle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @TempDir
    Path folder;

    @Test
    void findsTheRingAndRunsAgain() {
        assertThat(Cli.run("demo", "-o", folder).succeeds().out()).contains("Against the truth: NRMSE");
        Cli again = Cli.run("demo", "-o", folder, "--json");
        JsonObject ring = again.json().getAsJsonObject("ring");

        assertThat(again.err()).isEmpty();
        assertThat(again.json().get("nrmse").getAsDouble()).isLessThan(0.2);
        assertThat(ring.get("diameter_rad").getAsDouble() / Angle.parse("1uas").radians())
                .isCloseTo(42.3, within(1.5));
        assertThat(ring.get("bright_side_deg").getAsDouble()).isCloseTo(160, within(15.0));
        assertThat(folder.resolve("image.fits")).isNotEmptyFile();
    }

    @Test
    void keepsTheResultsOfAnotherCommand() throws IOException {
        Files.writeString(folder.resolve("summary.json"), "{\"command\": \"cloister image demo.uvfits\"}");

        Cli.run("demo", "-o", folder).isRefused("--overwrite");
        assertThat(folder.resolve("demo.uvfits")).doesNotExist();
    }

    @Test
    void keepsAFileThatOnlySharesItsName() throws IOException {
        Path own = Files.writeString(folder.resolve("demo.uvfits"), "my data");

        Cli.run("demo", "-o", folder).isRefused("demo.uvfits", "--overwrite");
        assertThat(own).hasContent("my data");
    }
}
