package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    private static final String AX_CIR = "companions/pionier_axcir.oifits";

    @TempDir
    Path folder;

    @Test
    void axCirHasItsPublishedCompanionAndPmoiredsErrors() throws IOException {
        JsonObject summary = Cli.run("fit", SharedData.file(AX_CIR), "--model", "disk + point", "-o", folder, "--json")
                .json();
        JsonObject companion = summary.getAsJsonObject("fit").getAsJsonObject("companion");

        assertThat(number(summary, "point.east", "value")).isCloseTo(6.22, within(0.1));
        assertThat(number(summary, "point.north", "value")).isCloseTo(-28.51, within(0.1));
        assertThat(number(summary, "point.east", "sigma")).isCloseTo(0.06, within(0.03));
        assertThat(number(summary, "point.north", "sigma")).isCloseTo(0.08, within(0.04));
        assertThat(companion.get("detected").getAsBoolean()).isTrue();
        assertThat(Files.readAllLines(folder.resolve("limits.csv")))
                .startsWith("separation_mas,contrast,median_contrast")
                .hasSize(1 + companion.getAsJsonArray("limits").size());
    }

    @Test
    void m87IsACrescentOfThePublishedSizeWhoseErrorsAreMarked() {
        Cli run = Cli.run("fit", SharedData.file("m87/apr05_lo.uvfits"), "--model", "crescent", "-o", folder)
                .succeeds();

        assertThat(run.out()).containsPattern("crescent.diameter = 0\\.0(39|4[0-5])\\d* \\+- \\S+ mas \\*");
        assertThat(run.out()).contains("* multiplied by", "crescent.east = 0 mas (held)");
        assertThat(run.err()).contains("the fit is poor");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--model=disk + pont | unknown shape 'pont'",
                "--model=disk(radius=1mas) | unknown key 'radius'",
                "--model=missing.mod | missing.mod",
                "--seed=1 | a fit needs a model",
                "--recipe=auto | has no fit step",
                "--reach=-3mas | reach",
                "--error-floor=much | --error-floor"
            })
    void aSlipIsNamedAndNothingIsWritten(String flag, String words) {
        Cli.run("fit", SharedData.file(AX_CIR), flag, "-o", folder).isRefused(words);

        assertThat(folder).isEmptyDirectory();
    }

    private static double number(JsonObject summary, String parameter, String key) {
        return summary.getAsJsonObject("parameters")
                .getAsJsonObject(parameter)
                .get(key)
                .getAsDouble();
    }
}
