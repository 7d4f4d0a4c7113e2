package org.cloister.evaluation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.engine.Imager;
import org.junit.jupiter.api.Test;

class MovingSkyTest {
    private static final double START = 57_850.4;
    private static final double UAS = Angle.parse("1uas").radians();
    private static final Imager IMAGER = Imager.create();
    private static final Simulator PERFECT = Simulator.of(TelescopeArray.eht2017(), Simulator.SGR_A_STAR)
            .withStartMjd(START)
            .withDuration(Duration.ofHours(1))
            .withThermalNoise(false)
            .withRandomPhases(false);

    @Test
    void aShapeSpiralsFromNorthThroughEast() {
        Observation data = PERFECT.observe(SkyModel.parse("point(north=20uas, period=2h, speed=10uas/h)"))
                .observation();
        for (Slot slot : data.samples().slots()) {
            double hours = 24 * (slot.mjd() - START);
            int i = slot.start();
            double phase = 2
                    * Math.PI
                    * (20 + 10 * hours)
                    * UAS
                    * (data.samples().u(i) * Math.sin(Math.PI * hours)
                            + data.samples().v(i) * Math.cos(Math.PI * hours));
            assertThat(data.visibilities().imaginary(i)).isCloseTo(Math.sin(phase), within(1e-6));
        }
    }

    @Test
    void aMovingShapesFramesGiveItsOwnVisibilities() {
        SkyModel sky = SkyModel.parse("gaussian(fwhm=20uas, east=25uas, period=-80min, mjd=57850)");
        Observation exact = PERFECT.observe(sky).observation();
        Observation drawn = PERFECT.observe(sky.toMovie(exact), IMAGER).observation();
        for (int i = 0; i < exact.samples().size(); i++) {
            assertThat(drawn.visibilities().real(i))
                    .isCloseTo(exact.visibilities().real(i), within(0.003));
        }
    }

    @Test
    void framesAreBlendedAndTheLastOneHolds() {
        Movie movie = Movie.of(List.of(dot(1, START), dot(3, START + 1 / 48.0)));
        Observation data = PERFECT.observe(movie, IMAGER).observation();
        for (Slot slot : data.samples().slots()) {
            assertThat(data.visibilities().real(slot.start()))
                    .isCloseTo(Math.min(3, 1 + 96 * (slot.mjd() - START)), within(1e-4));
        }
        assertThat(movie.note(data).orElseThrow()).contains("before or after the movie");
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> SkyModel.parse("point(east=1mas, period=80)"))
                .hasMessageContaining("period must be written like 80min");
        assertThatThrownBy(() -> SkyModel.parse("point(east=1mas, period=0h)")).hasMessageContaining("period must");
        assertThatThrownBy(() -> SkyModel.parse("point(east=1mas, speed=2mas)")).hasMessageContaining("0.8mas/yr");
        assertThatThrownBy(() -> SkyModel.parse("point(period=1h)")).hasMessageContaining("give east or north");
        assertThatThrownBy(() -> Movie.of(List.of(dot(1, 2), dot(1, 1)))).hasMessageContaining("later than");
        assertThatThrownBy(() -> PERFECT.observe(Movie.of(List.of(dot(1, 50_000))), IMAGER))
                .hasMessageContaining("no data lie near");
    }

    private static Image dot(double fluxJy, double mjd) {
        return Image.of(Grid.square(1, Angle.parse("0.01uas")), new double[] {fluxJy})
                .withHeader(ImageHeader.NONE.withMjd(mjd));
    }
}
