package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cloister.formats.FitsBytes.cards;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.plugin.ReadContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that hold something other than one instrument's squared visibilities and closure phases. */
class OifitsKindsTest {
    private static final double METRES = 2e-6;
    private static final double[][] PLACES = {{0, 0}, {30, 10}, {-20, 45}, {60, -35}};

    @TempDir
    Path folder;

    private final FitsBytes file = new FitsBytes().primary(8, new int[0], cards("CONTENT", "OIFITS2"));

    @Test
    void amplitudesAndAbsolutePhasesAreFitted() throws IOException {
        instrument("EYE", METRES);
        complexVisibilities(cards("AMPTYP", "absolute", "PHITYP", "absolute"));
        ReadContext context = context();
        Observation observation = Read.with(context);
        assertThat(context.notes()).anyMatch(note -> note.contains("phases are fitted as closure phases"));
        SquaredVisibilities squares =
                observation.find(SquaredVisibilities.class).orElseThrow();
        ClosurePhases phases = observation.find(ClosurePhases.class).orElseThrow();

        assertThat(List.of(squares.size(), phases.size())).containsExactly(6, 3);
        for (int row = 0; row < squares.size(); row++) {
            double amplitude = modelAt(observation, squares.sample(row))[0];
            assertThat(squares.value(row)).isCloseTo(amplitude * amplitude - 1e-4, within(1e-9));
            assertThat(squares.sigma(row)).isCloseTo(0.02 * amplitude, within(1e-5));
        }
        for (int row = 0; row < phases.size(); row++) {
            double sum = 0;
            for (int leg = 0; leg < 3; leg++) {
                sum += phases.sign(row, leg) * modelAt(observation, phases.sample(row, leg))[1];
            }
            assertThat(Math.abs(sum)).isGreaterThan(0.01);
            assertThat(phases.phaseRadians(row)).isCloseTo(sum, within(1e-9));
            assertThat(phases.sigmaRadians(row)).isCloseTo(Math.toRadians(Math.sqrt(3)), within(1e-12));
        }
    }

    @Test
    void whatIsDifferentialOrMeasuredTwiceIsNotedAsUnused() throws IOException {
        instrument("EYE", METRES);
        squares("EYE", 58_000, new double[] {0.5}, 0.1);
        complexVisibilities(cards("PHITYP", "differential"));
        ReadContext context = context();

        assertThat(squaresIn(context).size()).isEqualTo(1);
        assertThat(String.join("\n", context.notes()))
                .contains("amplitudes are not used", "phases are not used", "turned by 180 degrees");
    }

    @Test
    void correlatedFluxesAloneAreRefusedByName() {
        instrument("EYE", METRES);
        complexVisibilities(cards("AMPTYP", "correlated flux"));

        assertThatThrownBy(() -> Read.with(context())).hasMessageContaining("AMPTYP is 'correlated flux'");
    }

    @Test
    void phasesAloneAreNoted() throws IOException {
        instrument("EYE", METRES);
        complexVisibilities(cards("AMPTYP", "differential", "PHITYP", "absolute"));
        ReadContext context = context();

        assertThat(Read.with(context).find(SquaredVisibilities.class)).isEmpty();
        assertThat(context.notes()).anyMatch(note -> note.contains("closure phases alone"));
    }

    @ParameterizedTest
    @CsvSource({"25, 0.5, true", "1.2, 0.01, false", "3, 2, false"})
    void squaresFarAboveOneAreNoted(double value, double error, boolean noted) throws IOException {
        instrument("EYE", METRES);
        squares("EYE", 58_000, new double[] {value}, error);
        ReadContext context = context();
        Read.with(context);

        assertThat(String.join("\n", context.notes()).contains("V² reaches " + value))
                .isEqualTo(noted);
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0.05", "0, 0.1"})
    void eachIntegrationIsAMeasurement(double stated, double used) throws IOException {
        instrument("MASK", METRES);
        squares("MASK", 58_000, new double[] {0.4, 0.5, 0.6}, stated);
        SquaredVisibilities data = squaresIn(context());

        assertThat(new double[] {data.size(), data.value(0), data.value(2), data.sigma(1)})
                .containsExactly(new double[] {3, 0.4, 0.6, used}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "G_FT, G_SC, 0.0005, 2e-6, true",
        "G_FT, G_SC, 0.1, 2e-6, false",
        "G_FT, G_SC, 0, 1.6e-6, false",
        "G_SC_P1, G_SC_P2, 0, 2e-6, false"
    })
    void theSameLightTwiceIsNoted(String one, String other, double daysApart, double metres, boolean noted)
            throws IOException {
        instrument(one, METRES);
        instrument(other, metres);
        squares(one, 58_000, new double[] {0.5}, 0.1);
        squares(other, 58_000 + daysApart, new double[] {0.6}, 0.1);
        ReadContext context = context();

        assertThat(squaresIn(context).size()).isEqualTo(2);
        assertThat(String.join("\n", context.notes()).contains("counted twice")).isEqualTo(noted);
    }

    @ParameterizedTest
    @CsvSource({"G_FT, 1", "g_sc, 2", "G_SC_P2, 1", "'G_FT, G_SC_P1', 2"})
    void instrumentsAreChosenByNameOrItsStart(String typed, int count) throws IOException {
        for (String name : List.of("G_FT", "G_SC_P1", "G_SC_P2")) {
            instrument(name, METRES);
            squares(name, 58_000, new double[] {0.5}, 0.1);
        }
        ReadContext context = context().withOption("instrument", typed);

        assertThat(squaresIn(context).size()).isEqualTo(count);
        assertThat(context.dropped()).isEqualTo(Map.of("of another instrument", 3L - count));
        assertThatThrownBy(() -> Read.with(context.withOption("instrument", "EAR")))
                .hasMessageContaining("choose from: G_FT, G_SC_P1, G_SC_P2");
    }

    private void instrument(String name, double metres) {
        file.table("OI_WAVELENGTH", cards("INSNAME", name), "EFF_WAVE", List.of(List.of(metres)));
    }

    private void squares(String instrument, double mjd, double[] values, double error) {
        file.table(
                "OI_VIS2",
                cards("INSNAME", instrument),
                "MJD,VIS2DATA,VIS2ERR,UCOORD,VCOORD,STA_INDEX,FLAG",
                List.of(List.of(mjd, values, error, 30, 40, new double[] {1, 2}, new boolean[1])));
    }

    /** In OIFITS's own sign, with stamps that differ, and some baselines backwards. */
    private void complexVisibilities(Map<String, Object> types) {
        List<List<Object>> rows = new ArrayList<>();
        for (int[] pair : new int[][] {{0, 1}, {2, 0}, {0, 3}, {1, 2}, {3, 1}, {2, 3}}) {
            double u = PLACES[pair[1]][0] - PLACES[pair[0]][0];
            double v = PLACES[pair[1]][1] - PLACES[pair[0]][1];
            double[] model = binary(-u / METRES, -v / METRES);
            double[] stations = {pair[0], pair[1]};
            rows.add(List.of(58_000 + 1e-4 * rows.size(), model[0], 0.01, Math.toDegrees(model[1]), 1, u, v, stations));
        }
        types.put("INSNAME", "EYE");
        file.table("OI_VIS", types, "MJD,VISAMP,VISAMPERR,VISPHI,VISPHIERR,UCOORD,VCOORD,STA_INDEX", rows);
    }

    /** The amplitude and phase of stars of 0.8 and 0.2, the fainter 4 mas east and 2 north. */
    private static double[] binary(double u, double v) {
        double angle = 2 * Math.PI * Math.toRadians((4 * u + 2 * v) / 3.6e6);
        double real = 0.8 + 0.2 * Math.cos(angle);
        return new double[] {Math.hypot(real, 0.2 * Math.sin(angle)), Math.atan2(0.2 * Math.sin(angle), real)};
    }

    private static double[] modelAt(Observation observation, int sample) {
        return binary(observation.samples().u(sample), observation.samples().v(sample));
    }

    private static SquaredVisibilities squaresIn(ReadContext context) {
        return Read.with(context).find(SquaredVisibilities.class).orElseThrow();
    }

    private ReadContext context() throws IOException {
        return ReadContext.of(file.writeIn(folder));
    }
}
