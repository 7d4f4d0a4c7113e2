package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.ImageHeader;
import org.cloister.api.Target;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.Imager;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.FitsImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final String RING = "ring(flux=2, diameter=50uas, width=12uas)";

    @TempDir
    Path folder;

    @Test
    void theFileFitsTheTruthThatIsWrittenWithIt() {
        // In a wider band, the noise would be lower than the smoothing by the pixels of the truth.
        Path truth = folder.resolve("truth.fits");
        simulate(
                        "--model",
                        "jet(length=50uas, width=10uas, pa=60deg)",
                        "--truth",
                        truth,
                        "--no-random-phases",
                        "--bandwidth",
                        "50MHz")
                .succeeds();
        JsonObject fit = Cli.run("chi2", output(), "--image", truth, "--terms", "vis", "--json")
                .json();

        assertThat(fit.get("vis").getAsDouble()).isCloseTo(1, within(0.15));
    }

    @Test
    void anImageBringsItsOwnPositionAndFrequency() throws IOException {
        Path image = folder.resolve("sky.fits");
        ImageHeader header = ImageHeader.of(Target.of("blob", Angle.ofDegrees(10), Angle.ofDegrees(20)))
                .withFrequencyHz(86e9)
                .withMjd(60_000);
        try (OutputStream stream = Files.newOutputStream(image)) {
            FitsImages.write(SkyModel.parse(RING).toImage().withHeader(header), stream);
        }
        simulate(image).succeeds();
        Observation data = Imager.create().read(output());

        assertThat(data.target().name()).isEqualTo("blob");
        assertThat(data.target().declination().in(Angle.Unit.DEGREE)).isCloseTo(20, within(1e-9));
        assertThat(data.bands().get(0).frequencyHz()).isEqualTo(86e9);
        assertThat(data.imageHeader().mjd().orElseThrow()).isBetween(60_000.0, 60_001.0);
        simulate(image, "--truth", image, "--overwrite").isRefused("named twice");
    }

    @Test
    void flagsSetTheArrayThePlaceAndTheTimes() throws IOException {
        Path array = Files.writeString(
                folder.resolve("array.txt"), "A 0 0 -6360000 9\nB 900 0 -6360000 9\nC 0 500 -6360000 9\n");
        simulate(
                        "--model",
                        RING,
                        "--array",
                        array,
                        "--without",
                        "C",
                        "--ra",
                        "01:30:00",
                        "--dec",
                        "-60:30:00",
                        "--start",
                        "2020-01-01T12:00",
                        "--duration",
                        "1h",
                        "--cadence",
                        "10min",
                        "--frequency",
                        "1400MHz",
                        "--bandwidth",
                        "10MHz")
                .succeeds();
        Observation data = Imager.create().read(output());

        assertThat(data.stations()).extracting(Station::name).containsExactly("A", "B");
        assertThat(data.samples().size()).isEqualTo(6);
        assertThat(data.samples().slots().get(0).mjd()).isCloseTo(58_849.5, within(1e-8));
        assertThat(data.target().rightAscension().in(Angle.Unit.DEGREE)).isCloseTo(22.5, within(1e-9));
        assertThat(data.target().declination().in(Angle.Unit.DEGREE)).isCloseTo(-60.5, within(1e-9));
        assertThat(data.samples().longestBaseline()).isBetween(0.87 * 900 / 0.21414, 900 / 0.21413);
    }

    @Test
    void theGainTableExplainsTheData() throws IOException {
        Path gains = folder.resolve("gains.csv");
        simulate("--model", "point", "--no-noise", "--gain-error", "25%", "--gains", gains)
                .succeeds();
        Visibilities data = Imager.create().read(output()).visibilities();
        List<String[]> rows =
                Files.readAllLines(gains).stream().map(line -> line.split(",")).toList();
        double phase = Math.toRadians(Double.parseDouble(rows.get(1)[3]) - Double.parseDouble(rows.get(2)[3]));
        double amplitude = Double.parseDouble(rows.get(1)[2]) * Double.parseDouble(rows.get(2)[2]);

        assertThat(data.real(0)).isCloseTo(amplitude * Math.cos(phase), within(1e-6));
        assertThat(data.imaginary(0)).isCloseTo(amplitude * Math.sin(phase), within(1e-6));
    }

    @Test
    void aSeedGivesTheSameBytesAndEarlierResultsAreKept() throws IOException {
        simulate("--model", RING, "--seed", 7).succeeds();
        byte[] first = Files.readAllBytes(output());

        simulate("--model", RING, "--seed", 8).isRefused("--overwrite");
        simulate("--model", RING, "--seed", 7, "--overwrite").succeeds();
        assertThat(output()).hasBinaryContent(first);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--model ring(flux=0,diameter=4mas,width=1mas) | has no flux",
                "--model point --dec 85deg --without IRAM,SMT,LMT,SMA,JCMT | never rises",
                "--model point --array eht2018 | did you mean 'eht2017'",
                "--model point --without PV | unknown station 'PV'",
                "--model point --source 3c279 | give --ra and --dec",
                "--model point --dec 95deg | from -90 to 90",
                "--model point --ra 12 | --ra must be written like",
                "--model point --frequency 230 | --frequency must be written like 230GHz",
                "--model point --frequency 1.4GHz | is above the frequency",
                "--model point --duration 5 | --duration must be written like",
                "--model point --start yesterday | --start must be written like",
                "--model point --gain-error 25 | write 25%",
                "--model point --like a.uvfits --array eht2017 | --array cannot go with --like",
                "--model point --smearing 1 | --smearing needs --like",
                "--model none.mod | none.mod",
                "--seed 1 | either a FITS image or --model"
            })
    void badRequestsWriteNothing(String arguments, String message) {
        simulate((Object[]) arguments.split(" ")).isRefused(message);

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aTableWithAMissingColumnIsRefused() throws IOException {
        Path array = Files.writeString(folder.resolve("array.txt"), "name X Y Z\nA 0 0 6360000\n");

        simulate("--model", RING, "--array", array).isRefused("array.txt", "no column SEFD");
    }

    @Test
    void aDifmapModelIsObservedAsAnotherFileWas() throws IOException {
        Path model = Files.writeString(folder.resolve("two.mod"), "2 0 0 0.03 1 0 1\n-0.1 1 0\n");
        Path again = folder.resolve("again.uvfits");
        simulate("--model", "gaussian(flux=2, fwhm=30uas)", "--cadence", "1h", "--no-noise")
                .succeeds();

        Cli run = Cli.run("simulate", "--like", output(), "--model", model, "--no-noise", "-o", again)
                .succeeds();

        assertThat(run.err()).contains("line 2 is left out");
        Observation first = Imager.create().read(output());
        Observation second = Imager.create().read(again);
        for (int i = 0; i < first.samples().size(); i++) {
            assertThat(second.visibilities().amplitude(i))
                    .isCloseTo(first.visibilities().amplitude(i), within(1e-5));
        }
    }

    private Path output() {
        return folder.resolve("data.uvfits");
    }

    private Cli simulate(Object... arguments) {
        return Cli.run(Stream.concat(Stream.of("simulate", "-o", output()), Stream.of(arguments))
                .toArray());
    }
}
