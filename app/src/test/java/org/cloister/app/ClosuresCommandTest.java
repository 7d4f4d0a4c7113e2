package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.Imager;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClosuresCommandTest {
    @TempDir
    Path folder;

    @Test
    void valuesFollowFromTheNamedStationsVisibilities() {
        Path file = simulate("--gain-error", "50%");
        Observation data = Imager.create().read(file);

        for (Map<String, String> row : table(file, "--closures", "all")) {
            double[][] legs = {leg(data, row, 1, 2), leg(data, row, 2, 3), leg(data, row, 3, 1)};
            double phase = Math.toDegrees(legs[0][1] + legs[1][1] + legs[2][1]);
            assertThat(Math.IEEEremainder(phase - number(row, "phase_deg"), 360))
                    .isCloseTo(0, within(1e-6));
            assertThat(number(row, "sigma_deg")).isCloseTo(Math.toDegrees(relativeNoise(legs)), withinPercentage(1e-6));
        }
        for (Map<String, String> row : table(file, "--table", "amplitudes", "--no-debias")) {
            double[][] legs = {leg(data, row, 1, 2), leg(data, row, 3, 4), leg(data, row, 2, 3), leg(data, row, 4, 1)};
            double ratio = legs[0][0] * legs[1][0] / (legs[2][0] * legs[3][0]);
            assertThat(number(row, "amplitude")).isCloseTo(ratio, withinPercentage(1e-6));
            assertThat(number(row, "sigma")).isCloseTo(ratio * relativeNoise(legs), withinPercentage(1e-6));
            assertThat(number(row, "log_amplitude")).isCloseTo(Math.log(ratio), within(1e-8));
        }
    }

    @Test
    void trivialClosuresAreZeroAndOne() {
        Path file = simulate("--no-noise");
        List<Map<String, String>> phases = table(file, "--closures", "all");
        List<Map<String, String>> amplitudes = table(file, "--table", "amplitudes", "--closures", "all", "--no-debias");

        assertThat(phases)
                .filteredOn(row -> row.get("trivial").equals("true"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(number(row, "phase_deg")).isCloseTo(0, within(1.0)));
        assertThat(phases)
                .anySatisfy(
                        row -> assertThat(Math.abs(number(row, "phase_deg"))).isGreaterThan(30));
        assertThat(amplitudes)
                .filteredOn(row -> row.get("trivial").equals("true"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(number(row, "amplitude")).isCloseTo(1, within(0.02)));
    }

    @Test
    void countsFollowTheNumberOfStations() {
        for (Map<String, String> row : table(simulate(), "--table", "counts", "--no-debias")) {
            double stations = number(row, "stations");
            assertThat(number(row, "baselines")).isEqualTo(stations * (stations - 1) / 2);
            assertThat(number(row, "phases")).isCloseTo((stations - 1) * (stations - 2) / 2, within(0.0));
            assertThat(number(row, "amplitudes")).isEqualTo(Math.max(0, stations * (stations - 3) / 2));
        }
    }

    /**
     * With S sites, two of them doubled, the phases are those of the sites alone. Of the S(S − 1)/2 amplitudes and the
     * total flux, the gains of the other S − 2 sites and one overall scale stay unknown.
     */
    @Test
    void redundantStationsAddAmplitudeStructureButNoPhaseStructure() {
        assertThat(table(simulate(), "--table", "counts", "--no-debias"))
                .filteredOn(row -> number(row, "stations") == 7)
                .isNotEmpty()
                .allSatisfy(row -> {
                    assertThat(number(row, "structure_phases")).isEqualTo(6);
                    assertThat(number(row, "structure_amplitudes")).isEqualTo(10 + 1 - 3 - 1);
                });
    }

    @Test
    void opticalDataGiveTheirMeasuredPhases() {
        Path file = SharedData.file("oifits/contest2004_obj1.oifits");

        assertThat(table(file)).hasSize(130);
        Cli.run("closures", file, "--table", "amplitudes").isRefused("optical");
    }

    @Test
    void tooFewStationsWriteNothing() {
        Path file = simulate("--without", "APEX,JCMT,SMA,IRAM,SPT");
        Path output = folder.resolve("closures.csv");

        Cli.run("closures", file, "--table", "amplitudes", "-o", output).isRefused("four stations");
        assertThat(output).doesNotExist();
        Cli.run("closures", file, "-o", output).succeeds();
        assertThat(output).content().startsWith("mjd,frequency_hz,station1").contains("ALMA,LMT,SMT");
    }

    private Path simulate(Object... flags) {
        Path file = folder.resolve("data.uvfits");
        Cli.run(Stream.concat(
                                Stream.of(
                                        "simulate",
                                        "-o",
                                        file,
                                        "--cadence",
                                        "1h",
                                        "--model",
                                        "jet(length=40uas, width=6uas)"),
                                Stream.of(flags))
                        .toArray())
                .succeeds();
        return file;
    }

    private static List<Map<String, String>> table(Object... arguments) {
        List<String[]> lines = Cli.run(Stream.concat(Stream.of("closures"), Stream.of(arguments))
                        .toArray())
                .succeeds()
                .out()
                .lines()
                .map(line -> line.split(","))
                .toList();
        String[] names = lines.get(0);
        assertThat(lines).hasSizeGreaterThan(10);
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, names.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> names[i], i -> cells[i])))
                .toList();
    }

    /** The amplitude, phase and σ of the baseline from one of a row's stations to another. */
    private static double[] leg(Observation data, Map<String, String> row, int from, int to) {
        List<String> names = data.stations().stream().map(Station::name).toList();
        int first = names.indexOf(row.get("station" + from));
        int second = names.indexOf(row.get("station" + to));
        Samples samples = data.samples();
        int sample = samples.slots().stream()
                .filter(slot -> slot.mjd() == number(row, "mjd"))
                .flatMapToInt(slot -> IntStream.range(slot.start(), slot.end()))
                .filter(i -> samples.firstStation(i) == Math.min(first, second)
                        && samples.secondStation(i) == Math.max(first, second))
                .findFirst()
                .orElseThrow();
        Visibilities values = data.visibilities();
        return new double[] {
            values.amplitude(sample), Integer.signum(second - first) * values.phaseRadians(sample), values.sigma(sample)
        };
    }

    private static double relativeNoise(double[][] legs) {
        return Math.sqrt(
                Stream.of(legs).mapToDouble(leg -> Math.pow(leg[2] / leg[0], 2)).sum());
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
