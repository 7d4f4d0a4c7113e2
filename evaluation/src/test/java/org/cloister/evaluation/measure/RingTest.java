package org.cloister.evaluation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.FitsImages;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RingTest {
    private static final Angle.Unit UAS = Angle.Unit.MICROARCSECOND;

    @ParameterizedTest
    @CsvSource({"1, 0.5, 160", "1000, 0.8, 290", "0.01, 0.2, 10"})
    void measuresACrescentOfAnySize(double scale, double asymmetry, double degrees) {
        Angle unit = Angle.of(scale, UAS);
        Image image = SkyModel.crescent(1, unit.times(42), unit.times(10), asymmetry, Angle.ofDegrees(degrees))
                .movedBy(unit.times(20), unit.times(-11))
                .toImage(Grid.square(80, unit.times(160)));
        Ring ring = Ring.find(image).orElseThrow();

        // Blurring draws the ridge inwards by width² / (4 ln 2 · diameter).
        assertThat(ring.diameter().in(UAS) / scale).isCloseTo(41.1, within(0.3));
        assertThat(ring.width().in(UAS) / scale).isCloseTo(10, within(0.3));
        assertThat(ring.brightSide().in(Angle.Unit.DEGREE)).isCloseTo(degrees, within(2.0));
        assertThat(ring.asymmetry()).isCloseTo(asymmetry, within(0.04));
        assertThat(ring.east().in(UAS) / scale).isCloseTo(20, within(0.5));
        assertThat(ring.north().in(UAS) / scale).isCloseTo(-11, within(0.5));
        assertThat(ring.centralBrightness()).isLessThan(0.01);
    }

    @Test
    void measuresAFilledCentre() {
        Image image = SkyModel.parse("ring(diameter=42uas, width=10uas) + disk(flux=0.6, diameter=60uas)")
                .toImage();
        double floor = 0.6 / (Math.PI * 30 * 30);
        double ridge = 1 / (Math.PI * 42 * 10 * 1.0645);

        assertThat(Ring.find(image).orElseThrow().centralBrightness())
                .isCloseTo(floor / (floor + ridge), within(0.015));
    }

    /** The expected values come from a separate calculation with SciPy. */
    @ParameterizedTest
    @CsvSource({"m87/apr11_eht_pipeline.fits, 40.6, 168, 0.06", "synthetic/sgra-mad-truth.fits, 50.6, 86, 0.02"})
    void matchesTheReference(String file, double diameter, double degrees, double centre) {
        Ring ring = Ring.find(FitsImages.read(SharedData.file(file))).orElseThrow();

        assertThat(ring.diameter().in(UAS)).isCloseTo(diameter, within(0.6));
        assertThat(ring.brightSide().in(Angle.Unit.DEGREE)).isCloseTo(degrees, within(5.0));
        assertThat(ring.centralBrightness()).isCloseTo(centre, within(0.04));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "point",
                "gaussian(fwhm=40uas, minor=20uas)",
                "disk(diameter=40uas)",
                "jet(length=100uas, width=15uas, pa=40deg)",
                "gaussian(fwhm=15uas, east=20uas) + gaussian(fwhm=15uas, east=-20uas)",
                "gaussian(fwhm=9uas, east=20uas) + gaussian(fwhm=9uas, east=-20uas) + gaussian(fwhm=9uas, north=30uas)"
            })
    void findsNoRingInOtherShapes(String model) {
        assertThat(Ring.find(SkyModel.parse(model).toImage())).isEmpty();
    }

    @Test
    void findsNoRingInNoiseOrNothing() {
        Grid grid = Grid.square(64, Angle.of(100, UAS));

        assertThat(Ring.find(Image.of(grid, new Random(1).doubles(grid.size()).toArray())))
                .isEmpty();
        assertThat(Ring.find(Image.of(grid, new double[grid.size()]))).isEmpty();
    }
}
