package org.cloister.evaluation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.engine.Imager;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeamsTest {
    private static final Angle.Unit UAS = Angle.Unit.MICROARCSECOND;

    /** A third of the beam that eht-imaging fits. */
    @ParameterizedTest
    @CsvSource({"sgra-mad, 8.25, 5.42, 78.8", "m87-jetbase, 9.52, 6.80, 20.5"})
    void fittedBeamMatchesThePeer(String name, double major, double minor, double degrees) {
        Beam beam = Beams.fit(Imager.create().read(SharedData.file("synthetic/" + name + "-gain025.uvfits")))
                .times(Comparison.PAPER_BEAM_FRACTION);

        assertThat(beam.major().in(UAS)).isCloseTo(major, within(0.01));
        assertThat(beam.minor().in(UAS)).isCloseTo(minor, within(0.01));
        assertThat(beam.positionAngle().in(Angle.Unit.DEGREE)).isCloseTo(degrees, within(0.1));
    }

    @Test
    void blurringAGaussianAddsTheWidthsInQuadrature() {
        Grid grid = Grid.of(70, 61, Angle.of(2, UAS));
        Image once = Beams.blur(
                SkyModel.parse("gaussian(fwhm=9uas, east=8uas)").toImage(grid),
                Beam.of(Angle.of(12, UAS), Angle.ZERO, Angle.ofDegrees(30)));
        Image twice = Beams.blur(once, Beam.circular(Angle.of(5, UAS)));

        assertThat(once.toArray())
                .containsExactly(
                        SkyModel.parse("gaussian(fwhm=15uas, minor=9uas, pa=30deg, east=8uas)")
                                .toImage(grid)
                                .toArray(),
                        within(1e-8));
        assertThat(twice.header().beam().orElseThrow()).hasToString("13uas x 5uas at 30deg");
    }

    @Test
    void aBeamInTheWrongUnitIsRefused() {
        assertThatThrownBy(() -> Beams.blur(
                        SkyModel.parse("disk(diameter=40uas)").toImage(), Beam.circular(Angle.parse("20mas"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("far wider");
    }
}
