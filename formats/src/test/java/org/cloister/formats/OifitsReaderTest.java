package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cloister.formats.FitsBytes.cards;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.ReadContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OifitsReaderTest {
    private static final int[] ONE_STAR = {1};

    @TempDir
    Path folder;

    @Test
    void readsEachWavelengthThatIsNotFlagged() throws IOException {
        ReadContext context = ReadContext.of(Generated.oifits(cards(), ONE_STAR).writeIn(folder));
        Observation observation = Read.with(context);
        Samples samples = observation.samples();
        SquaredVisibilities squares =
                observation.find(SquaredVisibilities.class).orElseThrow();
        ClosurePhases phases = observation.find(ClosurePhases.class).orElseThrow();

        assertThat(context.dropped()).isEqualTo(Map.of("flagged", 1L, "not finite, or with no error", 1L));
        assertThat(new double[] {
                    squares.size(), squares.value(0), squares.sigma(0), samples.length(squares.sample(0)) / 1e6
                })
                .containsExactly(new double[] {1, 0.5, 0.1, 50}, within(1e-9));
        assertThat(new double[] {phases.size(), phases.phaseRadians(0), phases.sigmaRadians(0)})
                .containsExactly(new double[] {1, -Math.PI / 2, Math.PI / 10}, within(1e-12));
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(leg -> phases.sign(0, leg) * samples.u(phases.sample(0, leg)))
                        .toArray())
                .containsExactly(new double[] {15e6, 1e6, -16e6}, within(1e-6));
        assertThat(IntStream.range(0, 3)
                        .mapToObj(corner -> observation
                                .stations()
                                .get(phases.station(0, corner))
                                .name()))
                .containsExactly("E", "N", "W");
        assertThat(phases.hasAmplitude(0)).isFalse();
    }

    @Test
    void readsARangeOfWavelengths() throws IOException {
        Observation red =
                Read.with(ReadContext.of(Generated.oifits(cards(), ONE_STAR).writeIn(folder))
                        .withWavelengths(1.5e-6, 3e-6));
        assertThat(red.find(SquaredVisibilities.class)).isEmpty();
        assertThat(red.find(ClosurePhases.class)).isPresent();
    }

    @Test
    void needsNoArrayTable() throws IOException {
        assertThat(Read.file(Generated.oifits(cards("ARRNAME", "ELSEWHERE"), ONE_STAR)
                                .writeIn(folder))
                        .stations())
                .map(Station::name)
                .containsExactly("#8", "#7", "#9");
    }

    @Test
    void keepsCloseStarsOfOneInstrumentApartUnlessBothAreNamed() throws IOException {
        Path file = Generated.oifits(cards(), new int[] {1, 2}).writeIn(folder);
        assertThatThrownBy(() -> Read.file(file)).hasMessageEndingWith("--target: Star A, Star B");
        assertThat(Read.with(ReadContext.of(file).withTarget("star_b")).find(ClosurePhases.class))
                .isEmpty();
        assertThat(Read.with(ReadContext.of(file).withTarget("Star A, Star B"))
                        .find(SquaredVisibilities.class)
                        .orElseThrow()
                        .size())
                .isEqualTo(2);
    }

    @Test
    void refusesWavelengthsThatDoNotFitTheData() throws IOException {
        Path unknown = Generated.oifits(cards("INSNAME", "EAR"), ONE_STAR).writeIn(folder);
        assertThatThrownBy(() -> Read.file(unknown))
                .hasMessageContaining("no OI_WAVELENGTH table for the instrument 'EAR'");
        Path tooFew = Generated.oifits(cards("INSNAME", "EAR"), ONE_STAR)
                .table("OI_WAVELENGTH", cards("INSNAME", "EAR"), "EFF_WAVE", List.of(List.of(1e-6)))
                .writeIn(folder);
        assertThatThrownBy(() -> Read.file(tooFew))
                .hasMessageContaining("has 2 values in a row, but the instrument 'EAR' has 1 wavelengths");
        Path twice = Generated.oifits(cards(), ONE_STAR)
                .table("OI_WAVELENGTH", cards("INSNAME", "EYE"), "EFF_WAVE", List.of(List.of(3e-6), List.of(4e-6)))
                .writeIn(folder);
        assertThatThrownBy(() -> Read.file(twice)).hasMessageContaining("two different OI_WAVELENGTH tables");
    }
}
