package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.evaluation.simulation.TelescopeArray;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.OutputFiles;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an image file means besides its pixels: flux outside the field, and no scale for optical data. */
class OutsideFluxTest {
    private static final String CORE = "gaussian(flux=0.6, fwhm=25uas)";
    private static final Image PIXELS = SkyModel.parse(CORE).toImage(Grid.square(128, Angle.parse("128uas")));

    @TempDir
    Path folder;

    private Path data;

    /** The halo is resolved out between sites, and all but a point within one. */
    @BeforeEach
    void observe() {
        Observation observation = Simulator.of(TelescopeArray.eht2017(), Simulator.M87)
                .withSampling(Duration.ofSeconds(30), Duration.ofMinutes(30))
                .observe(SkyModel.parse(CORE + " + gaussian(flux=0.7, fwhm=1mas)"))
                .observation();
        data = folder.resolve("data.uvfits");
        OutputFiles.writeNow(data, output -> UvfitsWriter.write(observation, output));
    }

    @Test
    void chi2AndSelfcalUseTheFluxInTheHeaderAndSaySo() {
        Path bare = saved("bare.fits", PIXELS);
        Path whole = saved("whole.fits", PIXELS.withHeader(PIXELS.header().withOutsideFluxJy(0.7)));

        Cli tested = Cli.run("chi2", data, "--image", whole, "--json");
        Cli calibrated = Cli.run("selfcal", data, "--image", whole, "-o", folder.resolve("out"), "--json");

        assertThat(tested.json().get("amp").getAsDouble()).isBetween(0.7, 1.5);
        assertThat(calibrated.json().get("vis_chi2_after").getAsDouble()).isLessThan(1.2);
        assertThat(tested.err()).contains("0.700 Jy outside the field, which was added");
        assertThat(calibrated.err()).contains("0.700 Jy outside the field, which was added");
        assertThat(chi2(data, bare, "amp")).isGreaterThan(100);
    }

    @Test
    void aRunLeavesItsOutsideFluxInTheHeader() throws IOException {
        Path recipe = Files.writeString(folder.resolve("recipe.toml"), """
                version = 1
                fov = "128uas"
                pixels = 32
                prior-fwhm = "25uas"
                flux = 0.6
                outside-flux = true

                [[step]]
                kind = "round"
                iterations = 100
                terms = { amp = 1, cphase = 1 }
                """);
        Path image = folder.resolve("out/image.fits");

        var summary = Cli.run("image", data, "--recipe", recipe, "-o", folder.resolve("out"), "--json")
                .json();

        assertThat(FitsImages.read(image).header().outsideFluxJy()).isCloseTo(0.7, within(0.03));
        assertThat(summary.get("warnings").toString()).contains("flux is put outside the field");
        assertThat(chi2(data, image, "logcamp"))
                .isCloseTo(
                        summary.getAsJsonObject("chi2_file_errors")
                                .get("logcamp")
                                .getAsDouble(),
                        within(1e-3));
    }

    @Test
    void aNegativeFluxInTheHeaderIsRefused() throws IOException {
        Path file = saved("odd.fits", PIXELS.withHeader(PIXELS.header().withOutsideFluxJy(0.625)));
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        Files.writeString(file, bytes.replace(" 0.625 /", "-0.625 /"), StandardCharsets.ISO_8859_1);

        Cli.run("chi2", data, "--image", file).isRefused("odd.fits", "outside the field", "-0.625");
    }

    @Test
    void opticalDataSeeNoScale() {
        Path optical = SharedData.file("oifits/contest2004_obj1.oifits");
        Image truth = FitsImages.read(SharedData.file("images/contest2004_obj1_truth.fits"));
        Path bright = saved("bright.fits", truth.withFluxJy(37));

        assertThat(chi2(optical, bright, "vis2"))
                .isLessThan(3)
                .isCloseTo(chi2(optical, saved("unit.fits", truth.withFluxJy(1)), "vis2"), within(1e-6));
        assertThat(Cli.run("chi2", optical, "--image", bright).err()).contains("divided by its flux of 37");
        Cli.run("chi2", optical, "--image", saved("dark.fits", truth.withFluxJy(0)))
                .isRefused("dark.fits", "no flux");
    }

    private static double chi2(Path observed, Path image, String term) {
        return Cli.run("chi2", observed, "--image", image, "--snr-cut", 5, "--json")
                .json()
                .get(term)
                .getAsDouble();
    }

    private Path saved(String name, Image image) {
        OutputFiles.writeNow(folder.resolve(name), output -> FitsImages.write(image, output));
        return folder.resolve(name);
    }
}
