package org.cloister.app;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.RL;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.internal.HandAlgebra;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.input.Inputs;
import org.cloister.formats.FitsCubes;
import org.cloister.formats.FitsImages;
import org.cloister.formats.text.GainTables;
import org.cloister.formats.text.LeakageTable;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.OutputFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Polarised data through {@code simulate}, {@code info}, {@code convert} and {@code selfcal}. */
class FourHandsTest {
    private static final Imager IMAGER = Imager.create();

    @TempDir
    Path folder;

    private Path sky;
    private Path data;

    /** Three spots, each with a polarisation of its own, V included. */
    @BeforeEach
    void writeSky() {
        double[][] spots = {{2, 1, 0.5}, {0.3, -0.2, 0}, {0.1, 0.15, -0.1}, {0.04, -0.05, 0}};
        List<Image> planes = Stream.of(spots)
                .map(fluxes -> {
                    double[] pixels = new double[64];
                    pixels[27] = fluxes[0];
                    pixels[45] = fluxes[1];
                    pixels[14] = fluxes[2];
                    return Image.of(Grid.of(8, 8, Angle.parse("6uas")), pixels);
                })
                .toList();
        sky = folder.resolve("sky.fits");
        data = folder.resolve("data.uvfits");
        OutputFiles.writeNow(sky, output -> FitsCubes.writeStokes(planes, output));
    }

    @ParameterizedTest
    @CsvSource({"circular, corrected", "linear, uncorrected", "ALMA=linear, uncorrected"})
    void selfcalFindsTheLeakagesAndLeavesTheSkyAndTheNoise(String feeds, String rotation) throws IOException {
        Path truth = folder.resolve("true.csv");
        simulate(
                "--feeds",
                feeds,
                "--field-rotation",
                rotation,
                "--true-leakage",
                truth,
                "--gains",
                folder.resolve("g.csv"),
                "--truth",
                folder.resolve("t.fits"));
        sky = folder.resolve("t.fits");
        JsonObject told = selfcal("--json").json();
        Observation calibrated = read(folder.resolve("cal/calibrated.uvfits"));
        Map<String, Jones> applied = LeakageTable.read(truth).leakagesOf(calibrated.stations());

        assertThat(told.get("field_rotation").getAsString()).isEqualTo(rotation);
        assertThat(misfit(read(data))).isGreaterThan(100);
        assertThat(misfit(calibrated)).isBetween(0.7, 1.3);
        List<String> gains = Files.readAllLines(folder.resolve("g.csv"));
        assertThat(GainTables.read(folder.resolve("cal/rl-gains.csv")))
                .hasSize(8)
                .allSatisfy(ratio -> {
                    String[] row = gains.stream()
                            .filter(line -> line.contains(ratio.station()))
                            .findFirst()
                            .orElseThrow()
                            .split(",", -1);
                    assertThat(ratio.amplitude()).isCloseTo(Double.parseDouble(row[4]), within(0.02));
                    assertThat(Math.cos(ratio.phaseRadians() - Math.toRadians(Double.parseDouble(row[5]))))
                            .isGreaterThan(0.999);
                });
        LeakageTable.read(folder.resolve("cal/applied-leakage.csv"))
                .leakagesOf(calibrated.stations())
                .forEach((name, found) -> assertThat(Math.hypot(
                                found.real(RL)
                                        - requireNonNull(applied.get(name)).real(RL),
                                found.imaginary(RL)
                                        - requireNonNull(applied.get(name)).imaginary(RL)))
                        .as(name)
                        .isLessThan(0.015));
    }

    @Test
    void selfcalTakesTheTableBesideTheImageAndKeepsAStationWithOneFeed() {
        simulate("--true-leakage", folder.resolve("leakage.csv"), "--feed-angle", "LMT=30deg");
        Observation whole = read(data);
        Samples samples = whole.samples();
        Observation partial = whole.withStations(station -> station.withFeedAngle(Angle.ZERO))
                .withCorrelations(HandAlgebra.keeping(
                        whole.correlations(),
                        (i, hand) -> !(samples.firstStation(i) == 3 && hand / 2 == 0)
                                && !(samples.secondStation(i) == 3 && hand % 2 == 0)));
        OutputFiles.writeNow(data, output -> UvfitsWriter.write(partial, output));

        assertThat(selfcal().succeeds().err()).contains("leakage.csv");
        Observation calibrated = read(folder.resolve("cal/calibrated.uvfits"));
        assertThat(misfit(calibrated)).isBetween(0.5, 1.3);
        assertThat(missing(calibrated)).isNotEmpty().isEqualTo(missing(partial));

        data = folder.resolve("cal/calibrated.uvfits");
        assertThat(Cli.run("selfcal", data, "--image", sky, "-o", folder.resolve("again"))
                        .succeeds()
                        .err())
                .contains("fit better without these leakages");
    }

    @Test
    void aRatioThatDriftsIsFollowedIfAsked() {
        simulate("--true-leakage", folder.resolve("leakage.csv"));
        Observation steady = read(data);
        Observation drifting = steady.withCorrelations(new HandAlgebra(steady)
                .applied(
                        (slot, station) -> {
                            double radians = station == 4 ? Math.sin(20 * slot.mjd()) : 0;
                            return Jones.gains(1, 0, Math.cos(radians), Math.sin(radians));
                        },
                        steady.correlations()));
        OutputFiles.writeNow(data, output -> UvfitsWriter.write(drifting, output));

        assertThat(selfcal("--json").json().get("hands_chi2_after").getAsDouble())
                .isGreaterThan(100);
        assertThat(selfcal("--json", "--overwrite", "--rl-interval", "scan")
                        .json()
                        .get("hands_chi2_after")
                        .getAsDouble())
                .isLessThan(1);
    }

    @Test
    void againstStokesIAloneTheHandsShareTheGainsThatStokesIGets() throws IOException {
        Cli.run("simulate", sky, "-o", data, "--cadence", "1h", "--gain-error", "20%")
                .succeeds();
        Image intensity = FitsImages.read(sky);
        OutputFiles.writeNow(sky, output -> FitsImages.write(intensity, output));
        selfcal("--stokes", "I").succeeds();
        String plain = Files.readString(folder.resolve("cal/gains.csv"));
        selfcal("--overwrite").succeeds();
        Observation calibrated = read(folder.resolve("cal/calibrated.uvfits"));
        Correlations before = read(data).correlations();
        Correlations after = calibrated.correlations();

        assertThat(folder.resolve("cal/gains.csv")).hasContent(plain);
        assertThat(folder.resolve("cal/rl-gains.csv")).doesNotExist();
        assertThat(Math.atan2(after.imaginary(9, RL), after.real(9, RL))
                        - calibrated.visibilities().phaseRadians(9))
                .isCloseTo(
                        Math.IEEEremainder(
                                Math.atan2(before.imaginary(9, RL), before.real(9, RL))
                                        - read(data).visibilities().phaseRadians(9),
                                2 * Math.PI),
                        within(1e-5));
        selfcal("--stokes", "I", "--leakage", "fit", "--overwrite").isRefused("cannot go with --stokes I");
    }

    @Test
    void convertKeepsTheHandsAndWhatWasSaidOfTheStations() {
        simulate();
        Path copy = folder.resolve("copy.uvfits");
        Cli.run("convert", data, "-o", copy, "--feed-angle", "APEX=10deg", "--mount", "SPT=equatorial")
                .succeeds();
        JsonObject info = Cli.run("info", copy, "--json").json();
        JsonObject apex = info.getAsJsonArray("feeds").get(1).getAsJsonObject();

        assertThat(read(copy).correlations())
                .usingRecursiveComparison()
                .withComparatorForType((a, b) -> Math.abs(a - b) <= 1e-6 * Math.abs(a) ? 0 : 1, Double.class)
                .isEqualTo(read(data).correlations());
        assertThat(info.getAsJsonObject("hands").get("RL").getAsInt())
                .isEqualTo(read(data).samples().size());
        assertThat(apex.get("mount").getAsString()).isEqualTo("right-nasmyth");
        assertThat(apex.get("feed_angle_deg").getAsDouble()).isEqualTo(10);
        assertThat(Cli.run("info", copy).out()).containsPattern("SPT +circular +equatorial .* rotation 0 to 0 deg");

        Cli.run("convert", data, "-o", copy, "--stokes", "I", "--overwrite").succeeds();
        assertThat(Cli.run("info", copy).out()).contains("no cross hands").doesNotContain("Feeds");
        Cli.run("convert", copy, "-o", data, "--stokes", "IQUV", "--overwrite").isRefused("holds only RR, LL");
        Cli.run("convert", data, "-o", folder.resolve("a.csv"), "--stokes", "IQUV")
                .isRefused("CSV holds only");
    }

    @Test
    void aRecipeRepeatsWhatWasSaidOfTheStations() {
        simulate();
        Recipe recipe = Inputs.of(data)
                .withAnyCrossHands()
                .withReaderOption("feed-angle", "SMA=0deg,ALMA=20deg")
                .recordedIn(Recipe.builtIn("paper").with("fov", "100uas"));
        Observation again = Inputs.of(data).withNotes(note -> {}).readFor(IMAGER, Recipe.parse(recipe.toToml()));

        assertThat(again.stations().get(0).feedAngle()).isEqualTo(Angle.ofDegrees(20));
        assertThat(again.find(Correlations.class)).isPresent();
    }

    @Test
    void simulateRefusesWhatItCannotDo() {
        Cli.run("simulate", sky, "-o", data, "--mount", "LMT=orbiting").isRefused("LMT is orbiting", "--mount");
        Cli.run("simulate", sky, "-o", data, "--feed-angle", "SM=45deg").isRefused("unknown station 'SM'");
        Cli.run("simulate", sky, "-o", data, "--leakage", "5").isRefused("leakage");
        Cli.run("simulate", sky, "-o", data, "--field-rotation", "no").isRefused("corrected or uncorrected");
    }

    private void simulate(Object... more) {
        Stream<Object> errors = Stream.of(
                "--leakage", "8%", "--rl-gain-error", "10%", "--rl-phase-error", "90deg", "--gain-error", "15%");
        Cli.run(Stream.of(Stream.of("simulate", sky, "-o", data, "--cadence", "40min"), errors, Stream.of(more))
                        .flatMap(words -> words)
                        .toArray())
                .succeeds();
    }

    private Cli selfcal(Object... more) {
        return Cli.run(
                Stream.concat(Stream.of("selfcal", data, "--image", sky, "-o", folder.resolve("cal")), Stream.of(more))
                        .toArray());
    }

    /** The reduced χ² of every hand against the sky, as perfect feeds would see it. */
    private double misfit(Observation observation) {
        Correlations hands = observation.correlations();
        Correlations model = new HandAlgebra(observation)
                .ofSky(IMAGER.predictStokes(observation, FitsImages.readStokes(sky), "dtft"));
        return IntStream.range(0, HANDS * hands.size())
                .filter(at -> !hands.isMissing(at / HANDS, at % HANDS))
                .mapToDouble(at -> Math.hypot(
                                hands.real(at / HANDS, at % HANDS) - model.real(at / HANDS, at % HANDS),
                                hands.imaginary(at / HANDS, at % HANDS) - model.imaginary(at / HANDS, at % HANDS))
                        / hands.sigma(at / HANDS, at % HANDS))
                .map(residual -> residual * residual / 2)
                .average()
                .orElseThrow();
    }

    private static int[] missing(Observation observation) {
        Correlations hands = observation.correlations();
        return IntStream.range(0, HANDS * hands.size())
                .filter(at -> hands.isMissing(at / HANDS, at % HANDS))
                .toArray();
    }

    private static Observation read(Path file) {
        return Inputs.of(file).withAnyCrossHands().withNotes(note -> {}).read(IMAGER);
    }
}
