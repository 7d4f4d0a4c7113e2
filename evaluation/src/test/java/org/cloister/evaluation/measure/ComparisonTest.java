package org.cloister.evaluation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.FitsImages;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
    private static final Beam NO_BLUR = Beam.circular(Angle.ZERO);
    private static final Grid GRID = Grid.square(64, uas(160));
    private static final SkyModel SKY = SkyModel.parse("crescent(diameter=42uas, width=12uas, pa=60deg)");

    /** The expected values come from a separate calculation with SciPy. */
    @ParameterizedTest
    @CsvSource({
        "synthetic/sgra-disk-truth.fits, synthetic/sgra-mad-truth.fits, 8.25, 5.42, 78.8, 0.3961",
        "synthetic/sgra-mad-truth.fits, synthetic/m87-jetbase-truth.fits, 9.52, 6.80, 20.5, 0.5756",
        "m87/apr11_eht_pipeline.fits, synthetic/sgra-disk-truth.fits, 8.25, 5.42, 78.8, 0.7166"
    })
    void nrmseMatchesTheReference(
            String image, String truth, double major, double minor, double degrees, double expected) {
        Beam beam = Beam.of(uas(major), uas(minor), Angle.ofDegrees(degrees));

        assertThat(Comparison.of(read(image), read(truth), beam).nrmse()).isCloseTo(expected, within(0.001));
    }

    @Test
    void correlationWithACleanMapMatchesTheReference() {
        Comparison comparison = Comparison.ofRestored(
                read("images/vlba_3c111_87ghz_clean.fits"), read("images/vlba_3c84_43ghz_clean.fits"));

        assertThat(comparison.crossCorrelation()).isCloseTo(0.6541, within(0.002));
    }

    @Test
    void twoGaussiansFollowTheClosedForm() {
        Comparison comparison = Comparison.of(gaussian(12), gaussian(20), Beam.circular(uas(9)));
        double a = 12 * 12 + 9 * 9;
        double b = 20 * 20 + 9 * 9;

        assertThat(comparison.crossCorrelation()).isCloseTo(2 * Math.sqrt(a * b) / (a + b), within(1e-6));
        assertThat(comparison.nrmse()).isCloseTo(Math.sqrt(b / a - 4 * b / (a + b) + 1), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"64, 64, 2.5", "51, 80, 2.9", "200, 171, 0.9", "2001, 2000, 0.08"})
    void fluxPositionAndPixelsPlayNoPart(int width, int height, double pixel) {
        Image truth = SKY.toImage(GRID);
        Image other = SKY.movedBy(uas(13.3), uas(-7.9))
                .toImage(Grid.of(width, height, uas(pixel)))
                .withFluxJy(7);
        Comparison comparison = Comparison.of(other, truth, NO_BLUR);

        assertThat(comparison.nrmse()).isLessThan(0.003);
        assertThat(comparison.eastShift().in(Angle.Unit.MICROARCSECOND)).isCloseTo(-13.3, within(0.02));
        assertThat(comparison.northShift().in(Angle.Unit.MICROARCSECOND)).isCloseTo(7.9, within(0.02));
        assertThat(comparison.aligned().toArray())
                .containsExactly(truth.withFluxJy(7).toArray(), within(1e-3));
    }

    @Test
    void anImageUpsideDownIsNoMatch() {
        Image turned = SkyModel.parse("crescent(diameter=42uas, width=12uas, pa=240deg)")
                .toImage(GRID);

        assertThat(Comparison.of(turned, SKY.toImage(GRID), NO_BLUR).nrmse()).isGreaterThan(0.5);
    }

    @Test
    void theLogErrorSeesFaintStructureAboveItsFloor() {
        Image haze = SkyModel.parse("gaussian(fwhm=10uas) + gaussian(flux=0.02, fwhm=15uas, east=50uas)")
                .toImage(GRID);
        Comparison comparison = Comparison.of(haze, gaussian(10), NO_BLUR);

        assertThat(comparison.logNrmse(10)).isLessThan(0.02);
        assertThat(comparison.logNrmse(1000)).isGreaterThan(0.2);
        assertThat(Comparison.of(haze, haze.withFluxJy(40), NO_BLUR).logNrmse(1000))
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void emptyImagesAndMapsWithNoBeamAreRefused() {
        Image empty = Image.of(GRID, new double[GRID.size()]);

        assertThatThrownBy(() -> Comparison.of(gaussian(10), empty, NO_BLUR))
                .hasMessageContaining("the reference has no flux");
        assertThatThrownBy(() -> Comparison.ofRestored(gaussian(10), gaussian(10)))
                .hasMessageContaining("no beam");
    }

    private static Image gaussian(double fwhm) {
        return SkyModel.gaussian(1, Beam.circular(uas(fwhm))).toImage(GRID);
    }

    private static Image read(String name) {
        return FitsImages.read(SharedData.file(name));
    }

    private static Angle uas(double value) {
        return Angle.of(value, Angle.Unit.MICROARCSECOND);
    }
}
