package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.FitsCubes;
import org.cloister.formats.FitsImages;
import org.cloister.report.internal.OutputFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolarisedImageTest {
    private static final String BLOB = "gaussian(flux=1, fwhm=20uas)";

    /** One round is enough for a blob. */
    private static final String RECIPE = """
            version = 1
            fov = "80uas"
            pixels = 16
            prior-fwhm = "20uas"
            weighting = "none"
            image-model = "field"

            [[step]]
            kind = "round"
            iterations = 30
            terms = { gains = 1 }
            """;

    @TempDir
    private Path folder;

    @Test
    void findsPolarisationLeakageAndFieldRotationAndItsRecipeRepeatsIt() throws IOException {
        Image sky = SkyModel.parse(BLOB).toImage();
        List<Image> planes = DoubleStream.of(1, 0.1, -0.1, 0)
                .mapToObj(share -> sky.withPixels(
                        Arrays.stream(sky.toArray()).map(pixel -> share * pixel).toArray()))
                .toList();
        OutputFiles.writeNow(folder.resolve("sky.fits"), output -> FitsCubes.writeStokes(planes, output));
        Path data = simulate(folder.resolve("sky.fits"), "--field-rotation", "uncorrected");

        JsonObject summary = image(data, "first", "--stokes", "IQUV", "--json").json();

        assertThat(published(summary, "m-net")).isCloseTo(14.1, within(0.5));
        assertThat(published(summary, "evpa")).isCloseTo(-22.5, within(1.0));
        assertThat(published(summary, "cross-hand-chi2")).isCloseTo(1, within(0.2));
        assertThat(summary.get("warnings").toString()).contains("net V is not fixed");
        assertThat(FitsImages.readStokes(folder.resolve("first/image.fits"))).containsKeys(Stokes.values());
        for (String line : Files.readAllLines(folder.resolve("true.csv")).subList(1, 4)) {
            String[] cells = line.split(",", -1);
            JsonObject found = summary.getAsJsonObject("leakage").getAsJsonObject(cells[0]);
            double sigma = found.get("dr_re_sigma").getAsDouble();
            assertThat(sigma).isBetween(1e-4, 0.02);
            assertThat(found.get("dr_re").getAsDouble()).isCloseTo(Double.parseDouble(cells[1]), within(4 * sigma));
            assertThat(found.get("field_rotation").getAsString()).isEqualTo("uncorrected");
        }
        Cli again = Cli.run(
                        "image", data, "--recipe", folder.resolve("first/recipe.toml"), "-o", folder.resolve("again"))
                .succeeds();
        assertThat(again.out()).contains("field rotation: taken as uncorrected", "D_R =");
        assertThat(folder.resolve("again/leakage.csv")).hasSameTextualContentAs(folder.resolve("first/leakage.csv"));
    }

    @Test
    void leakageDoesNotPolariseAnUnpolarisedSource() throws IOException {
        Path data = simulate("--model", BLOB, "--feeds", "linear");

        assertThat(published(image(data, "out", "--stokes", "IQU", "--json").json(), "m-mean"))
                .isLessThan(0.5);
    }

    @Test
    void saysWhatIsMissing() throws IOException {
        Path data = simulate("--model", BLOB);

        image(data, "out", "--field-rotation", "corrected").isRefused("--stokes IQU");
        image(data, "out", "--stokes", "IQ").isRefused("iqu or iquv");
        image(data, "out", "--stokes", "IQU", "--reference-station", "ALMO").isRefused("ALMO", "ALMA");
        image(data, "out", "--stokes", "IQU", "--mount", "LMT=orbiting").isRefused("LMT", "--mount");
    }

    private Path simulate(Object... sky) {
        Path data = folder.resolve("data.uvfits");
        Cli.run(Stream.of(
                                List.of("simulate", "--source", "m87", "--cadence", "30min", "--gain-error", "10%"),
                                List.of("--leakage", "10%", "--true-leakage", folder.resolve("true.csv"), "-o", data),
                                List.of(sky))
                        .flatMap(List::stream)
                        .toArray())
                .succeeds();
        return data;
    }

    private Cli image(Path data, String output, Object... flags) throws IOException {
        Path recipe = Files.writeString(folder.resolve("quick.toml"), RECIPE);
        return Cli.run(Stream.concat(
                        Stream.of("image", data, "--recipe", recipe, "-o", folder.resolve(output)), Stream.of(flags))
                .toArray());
    }

    private static double published(JsonObject summary, String name) {
        return summary.getAsJsonObject("parameters")
                .getAsJsonObject("polarisation." + name)
                .get("value")
                .getAsDouble();
    }
}
