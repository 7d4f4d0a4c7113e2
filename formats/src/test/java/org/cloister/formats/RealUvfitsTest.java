package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.ReadContext;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RealUvfitsTest {
    static Stream<String> files() throws IOException {
        return Reference.filesIn("uvfits/").filter(name -> !name.contains("xy_only"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void matchesAstropy(String file) throws IOException {
        JsonObject expected = Reference.of(file);
        ReadContext context = ReadContext.of(SharedData.file(file));
        Observation observation = Read.with(context);

        assertThat(context.usable()).isEqualTo(expected.get("visibilities").getAsLong());
        assertThat(observation.stations())
                .map(Station::name)
                .containsExactlyInAnyOrderElementsOf(Reference.texts(expected.get("stations")));
        assertThat(observation.samples().longestBaseline())
                .isCloseTo(expected.get("longest_baseline_lambda").getAsDouble(), withinPercentage(1e-7));
        assertHolds(observation, expected.getAsJsonObject("first"));
    }

    @Test
    void saysWhyCrossHandsAloneAreOfNoUse() {
        Path file = SharedData.file("uvfits/paper_xy_only_miriad.uvfits");
        assertThatThrownBy(() -> Read.file(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("only XY");
    }

    /** The VLA file has no integration times, and stamps up to 45 s apart in one integration. */
    @ParameterizedTest
    @CsvSource({"alma_pks1830_b6_casa.uvfits, 42", "vla_3c161_1984.fits, 18"})
    void closesBaselinesWhoseStampsDiffer(String file, int stations) {
        Observation observation = Read.file(SharedData.file("uvfits/" + file));
        assertThat(observation.samples().slots())
                .allMatch(slot -> slot.end() - slot.start() == stations * (stations - 1) / 2);
    }

    @ParameterizedTest
    @CsvSource({"sgra-mad-gain025, 1294", "m87-jetbase-gain100, 1002"})
    void findsTheClosurePhasesThatEhtImagingDoes(String name, int phases) {
        Observation observation = Read.file(SharedData.file("synthetic/" + name + ".uvfits"));
        assertThat(ClosureSet.triangles(observation, ClosureRules.DEFAULT).size())
                .isEqualTo(phases);
    }

    private static void assertHolds(Observation observation, JsonObject cell) {
        List<String> names = observation.stations().stream().map(Station::name).toList();
        List<Integer> pair = Reference.texts(cell.get("stations")).stream()
                .map(names::indexOf)
                .toList();
        int sign = pair.get(0) < pair.get(1) ? 1 : -1;
        double u = sign * cell.get("u_lambda").getAsDouble();
        double v = sign * cell.get("v_lambda").getAsDouble();
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        List<Integer> found = samples.slots().stream()
                .filter(slot -> Math.abs(observation.bands().get(slot.band()).frequencyHz()
                                - cell.get("freq_hz").getAsDouble())
                        < 1)
                .flatMap(slot -> IntStream.range(slot.start(), slot.end()).boxed())
                .filter(i -> pair.contains(samples.firstStation(i)) && pair.contains(samples.secondStation(i)))
                .filter(i -> Math.hypot(samples.u(i) - u, samples.v(i) - v) < 1e-9 * samples.length(i))
                .toList();
        assertThat(found).anySatisfy(i -> {
            assertThat(data.real(i)).isCloseTo(cell.get("re").getAsDouble(), withinPercentage(1e-7));
            assertThat(sign * data.imaginary(i)).isCloseTo(cell.get("im").getAsDouble(), withinPercentage(1e-7));
            assertThat(Math.pow(data.sigma(i), -2))
                    .isCloseTo(cell.get("weight_sum").getAsDouble(), withinPercentage(1e-7));
        });
    }
}
