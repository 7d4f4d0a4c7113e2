package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.plugin.TermContext;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.evaluation.measure.Ring;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.Report;
import org.cloister.report.internal.OutputFiles;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageCommandTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"apr05", "apr11"})
    void annealFindsTheRingOfM87(String day) {
        Ring ring = m87(day, "--recipe", "anneal", "--fov", "150uas", "--prior-fwhm", "60uas");
        assertThat(ring.diameter().in(Angle.Unit.MICROARCSECOND)).isBetween(39.0, 46.0);
        assertThat(ring.centralBrightness()).isLessThan(0.45);
    }

    @ParameterizedTest
    @CsvSource({"apr05", "apr11"})
    void autoFindsTheRingOfM87(String day) {
        Ring ring = m87(day);
        assertThat(ring.diameter().in(Angle.Unit.MICROARCSECOND)).isBetween(39.0, 45.0);
        assertThat(ring.centralBrightness()).isLessThan(0.2);
        assertThat(folder.resolve("uncertainty.fits")).exists();
    }

    @Test
    void theStoredRecipeRepeatsTheChoiceOfBands() throws IOException {
        Path data = folder.resolve("two.uvfits");
        Observation low = Fixtures.observation(1);
        OutputFiles.writeNow(
                data, output -> UvfitsWriter.write(Observation.join(List.of(low, at(345e9, low))), output));
        Path first = folder.resolve("first");
        Cli.run(
                        "image",
                        data,
                        "-o",
                        first,
                        "--recipe",
                        "anneal",
                        "--set",
                        "rounds.iterations=2",
                        "--wavelengths",
                        "..1mm")
                .succeeds();

        Cli.run("image", data, "-o", folder, "--recipe", first.resolve("recipe.toml"))
                .succeeds();

        assertThat(first.resolve("recipe.toml")).content().contains("wavelengths = \"..1mm\"");
        assertThat(image().header().frequencyHz()).hasValueCloseTo(345e9, withinPercentage(1e-4));
        assertThat(image().toArray())
                .isEqualTo(FitsImages.read(first.resolve("image.fits")).toArray());
        Imager imager = Imager.create();
        assertThat(imager.image(imager.read(data), Recipe.read(first.resolve("recipe.toml")))
                        .image()
                        .header()
                        .frequencyHz())
                .hasValueCloseTo(345e9, withinPercentage(1e-4));
    }

    /** The same baselines and values at another frequency. */
    private static Observation at(double frequencyHz, Observation like) {
        ObservationBuilder builder = Observation.builder(like.target());
        like.stations().forEach(builder::addStation);
        int band = builder.addBand(Band.of(frequencyHz, 1e9));
        double ratio = frequencyHz / like.bands().get(0).frequencyHz();
        Samples samples = like.samples();
        for (Slot slot : samples.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                builder.time(slot.mjd(), 10)
                        .baseline(samples.firstStation(i), samples.secondStation(i))
                        .point(band, ratio * samples.u(i), ratio * samples.v(i))
                        .addVisibility(
                                like.visibilities().real(i), like.visibilities().imaginary(i), 0.1);
            }
        }
        return builder.build();
    }

    @Test
    void autoImagesTheOpticalContest() {
        Cli.run("image", SharedData.file("oifits/contest2004_obj1.oifits"), "-o", folder)
                .succeeds();
        Image truth = FitsImages.read(SharedData.file("images/contest2004_obj1_truth.fits"));
        assertThat(Comparison.of(image(), truth, Beam.circular(Angle.parse("570uas")))
                        .nrmse())
                .isLessThan(0.10);
        assertThat(image().fluxJy()).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"auto, 1", "anneal, 1", "anneal, 3"})
    void anOpticalModelIsTheOneThatWasFittedWhateverTheFlux(String name, double flux) {
        Imager imager = Imager.create();
        Observation data = imager.read(SharedData.file("oifits/contest2004_obj1.oifits"));
        Recipe recipe = Recipe.builtIn(name).with("fov", "14mas").with("prior-fwhm", "4mas");
        Reconstruction result = imager.image(data, flux == 1 ? recipe : recipe.with("flux", flux));

        assertThat(result.image().fluxJy()).isCloseTo(flux, within(0.05));
        assertThat(imager.fit(TermContext.of(data, result.closureRules()), result.model(), "vis2")
                        .chiSquared())
                .isLessThan(3);
        assertThat(Report.of(result).warnings()).noneMatch(warning -> warning.contains("stands out"));
    }

    @Test
    void autoImagesASyntheticSourceFromClosuresAlone() {
        Cli.run("image", SharedData.file("synthetic/sgra-disk-gain100.uvfits"), "--closure-only", "-o", folder)
                .succeeds();
        Image truth = FitsImages.read(SharedData.file("synthetic/sgra-disk-truth.fits"));
        assertThat(Comparison.of(
                                image(),
                                truth,
                                Beam.of(Angle.parse("8.25uas"), Angle.parse("5.42uas"), Angle.ofDegrees(78.8)))
                        .nrmse())
                .isLessThan(0.15);
    }

    @Test
    void resultsAreReplacedOnlyOnRequestAndTheStoredRecipeRerunsThem() throws IOException {
        Path data = write(Fixtures.observation(1));
        JsonObject summary = Cli.run(
                        "image", data, "--recipe", "anneal", "--set", "rounds.iterations=3", "-o", folder, "--json")
                .json();
        assertThat(summary.get("version").getAsInt()).isEqualTo(1);
        assertThat(summary.getAsJsonObject("chi2").keySet()).containsExactly("logcamp", "cphase");
        byte[] first = Files.readAllBytes(folder.resolve("image.fits"));
        Cli.run("image", data, "-o", folder).isRefused("already exists", "--overwrite");
        Cli.run("image", data, "--recipe", folder.resolve("recipe.toml"), "-o", folder, "--overwrite")
                .succeeds();
        assertThat(folder.resolve("image.fits")).hasBinaryContent(first);
    }

    @Test
    void badInputGetsOneMessageAndLeavesNothing() throws IOException {
        Path data = write(Fixtures.observation(1));
        Path out = folder.resolve("out");
        Cli.run("image", folder.resolve("absent"), "-o", out).isRefused("absent", "no such file");
        Cli.run("image", Files.createFile(folder.resolve("nothing")), "-o", out).isRefused("empty");
        Cli.run("image", Files.write(folder.resolve("cut"), Arrays.copyOf(Files.readAllBytes(data), 7000)), "-o", out)
                .isRefused("cut off");
        Cli.run("image", Files.writeString(folder.resolve("words"), "hello"), "-o", out)
                .isRefused("words");
        Cli.run("image", data, "--terms", "logcmap", "-o", out).isRefused("logcmap", "cphase", "logcamp");
        Cli.run("image", data, "--transform", "fft", "-o", out).isRefused("dtft", "nufft");
        Cli.run("image", data, "--fov", "150", "-o", out).isRefused("no unit");
        Cli.run("image", data, "--recipe", Files.writeString(folder.resolve("r.toml"), "pixles = 3"), "-o", out)
                .isRefused("r.toml", "line 1", "pixles");
        Cli.run("image", data, "-o", data).isRefused("not a folder");
        Cli.run("imag").isRefused("did you mean 'image'");
        Cli.run("image", write(Fixtures.observation(1, 3, 5, 1)), "--recipe", "anneal", "-o", out)
                .isRefused("need 4 stations", "at most 3");
        Cli.run("image", write(Fixtures.observation(1, 2, 5, 1)), "-o", out).isRefused("3 stations");
        assertThat(out).doesNotExist();
    }

    @Test
    void filesThatWereNotCommittedLeaveNoTrace() {
        try (OutputFiles files = new OutputFiles()) {
            files.writeText(folder.resolve("whole.txt"), "done");
            assertThatThrownBy(() -> files.write(folder.resolve("half.txt"), output -> {
                        output.write(1);
                        throw new IOException("No space left on device");
                    }))
                    .hasMessageContaining("half.txt: No space left");
        }
        assertThat(folder).isEmptyDirectory();
    }

    private Ring m87(String day, Object... flags) {
        Cli.run(Stream.concat(
                                Stream.of(
                                        "image",
                                        SharedData.file("m87/" + day + "_lo.uvfits"),
                                        SharedData.file("m87/" + day + "_hi.uvfits"),
                                        "-o",
                                        folder),
                                Stream.of(flags))
                        .toArray())
                .succeeds();
        Ring ring = Ring.find(image()).orElseThrow();
        assertThat(ring.brightSide().in(Angle.Unit.DEGREE)).isBetween(130.0, 200.0);
        return ring;
    }

    private Image image() {
        return FitsImages.read(folder.resolve("image.fits"));
    }

    private Path write(Observation observation) {
        Path file = folder.resolve(observation.stations().size() + ".uvfits");
        OutputFiles.writeNow(file, output -> UvfitsWriter.write(observation, output));
        return file;
    }
}
