package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cloister.formats.FitsBytes.cards;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.ReadContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A point source of 1 Jy, in two IFs, whose second hand may have phases of its own. Weights are on no true scale. */
class HandsTest {
    private static final int STATIONS = 6;
    private static final int SAMPLES = 40 * 15 * 2;

    private interface Offset {
        double radians(int station, int step, int window);
    }

    @TempDir
    Path folder;

    private final Random random = new Random(11);

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 1})
    void constantOffsetsAreAligned(double noise) throws IOException {
        ReadContext context = ReadContext.of(file(noise, (station, step, window) -> 1.3 * station * (window + 1)));
        Visibilities data = Read.with(context).visibilities();

        assertThat(data.size()).isEqualTo(SAMPLES);
        assertThat(meanPower(data) - noise * noise).isCloseTo(1, within(0.01 + 0.15 * noise));
        assertThat(context.notes()).singleElement().asString().contains("LL was aligned with RR");
    }

    @Test
    void oneStationInOneWindowIsFoundAndNamed() throws IOException {
        ReadContext context = ReadContext.of(
                file(0.02, (station, step, window) -> station == 2 && window == 1 ? Math.toRadians(40) : 0));

        assertThat(meanPower(Read.with(context).visibilities())).isCloseTo(1, within(0.005));
        assertThat(context.notes()).singleElement().asString().contains("up to 40° (C)");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 2.1})
    void offsetsThatChangeKeepTheHandsApart(double rate) throws IOException {
        ReadContext context = ReadContext.of(file(0.05, (station, step, window) -> rate * station * step));
        Observation observation = Read.with(context);

        assertThat(observation.samples().size()).isEqualTo(2 * SAMPLES);
        assertThat(observation.bands().stream().map(band -> band.window()).distinct())
                .hasSize(4);
        assertThat(meanPower(observation.visibilities())).isCloseTo(1, within(0.02));
        assertThat(context.notes()).singleElement().asString().contains("kept apart");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 1, 3, 1000})
    void noiseAloneRaisesNoAlarm(double noise) throws IOException {
        for (int trial = 0; trial < 10; trial++) {
            ReadContext context = ReadContext.of(file(noise, (station, step, window) -> 0.02 * station));
            Read.with(context);
            assertThat(context.notes()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"rr, 1", "LL, 3"})
    void oneHandCanBeChosen(String hand, double weight) throws IOException {
        ReadContext context =
                ReadContext.of(file(0, (station, step, window) -> station)).withOption("hand", hand);
        Visibilities data = Read.with(context).visibilities();

        assertThat(Math.pow(data.sigma(0), -2)).isCloseTo(weight, within(1e-9));
        assertThat(context.notes()).isEmpty();
    }

    @Test
    void aHandThatIsNotThereIsRefused() throws IOException {
        ReadContext context = ReadContext.of(file(0, (station, step, window) -> 0));

        assertThatThrownBy(() -> Read.with(context.withOption("hand", "xx")))
                .hasMessageContaining("only RR, LL, and not the hand XX");
        assertThatThrownBy(() -> Read.with(context.withOption("hand", "rl"))).hasMessageContaining("RR, LL, XX or YY");
    }

    private static double meanPower(Visibilities data) {
        return IntStream.range(0, data.size())
                .mapToDouble(i -> Math.pow(data.amplitude(i), 2))
                .average()
                .orElseThrow();
    }

    private Path file(double noise, Offset offset) throws IOException {
        List<double[]> groups = new ArrayList<>();
        for (int step = 0; step < 40; step++) {
            double[] phases = random.doubles(STATIONS, 0, 7).toArray();
            for (int pair = 0; pair < STATIONS * STATIONS; pair++) {
                int first = pair / STATIONS;
                int second = pair % STATIONS;
                // Every other baseline is stored backwards.
                if (first != second && (first < second) == ((first + second) % 2 == 0)) {
                    double[] group = new double[4 + 12];
                    group[2] = 256 * (first + 1) + second + 1;
                    group[3] = step / 1024.0;
                    for (int cell = 0; cell < 4; cell++) {
                        double own = offset.radians(first, step, cell / 2) - offset.radians(second, step, cell / 2);
                        double phase = phases[first] - phases[second] + cell % 2 * own;
                        group[4 + 3 * cell] = Math.cos(phase) + noise * random.nextGaussian();
                        group[5 + 3 * cell] = Math.sin(phase) + noise * random.nextGaussian();
                        group[6 + 3 * cell] = noise == 0 ? 1 + cell % 2 * 2 : 1;
                    }
                    groups.add(group);
                }
            }
        }
        FitsBytes file = Generated.uvfits(
                -32,
                "UU VV BASELINE DATE",
                "COMPLEX3 STOKES2 FREQ1 IF2",
                cards("CDELT5", 1e7),
                groups.toArray(double[][]::new));
        return Generated.withAntennas(file, 1, "A", "B", "C", "D", "E", "F").writeIn(folder);
    }
}
