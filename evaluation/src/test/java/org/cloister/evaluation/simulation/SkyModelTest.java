package org.cloister.evaluation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Filters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SkyModelTest {
    private static final Simulator NOISELESS = Simulator.of(TelescopeArray.eht2017(), Simulator.SGR_A_STAR)
            .withSampling(Duration.ofSeconds(30), Duration.ofHours(2))
            .withThermalNoise(false)
            .withRandomPhases(false);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gaussian(flux=2, fwhm=30uas, minor=12uas, pa=30deg, east=10uas)",
                "disk(flux=2, diameter=50uas, north=-15uas)",
                "ring(flux=2, diameter=42uas, width=8uas)",
                "crescent(flux=2, diameter=42uas, width=8uas, asymmetry=0.7, pa=100deg)",
                "m-ring(flux=2, diameter=42uas, width=0, order=2, amp1=0.2, amp2=0.4, pa2=1rad)",
                "disk(flux=2, diameter=50uas, alpha=0.6)",
                "jet(flux=1.5, length=60uas, width=8uas, pa=-70deg) + point(flux=0.5, east=20.1uas)"
            })
    void visibilitiesAreThePlainFourierSumOfThePicture(String text) {
        SkyModel model = SkyModel.parse(text);
        Image image = model.toImage(Grid.square(400, Angle.parse("180uas")));
        Observation data = NOISELESS.observe(model).observation();

        assertThat(image.fluxJy()).isCloseTo(2, within(1e-4));
        for (int i = 0; i < data.samples().size(); i += 7) {
            double[] sum = plainSum(image, data.samples().u(i), data.samples().v(i));
            assertThat(data.visibilities().real(i)).isCloseTo(sum[0], within(2e-3));
            assertThat(data.visibilities().imaginary(i)).isCloseTo(sum[1], within(2e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 0.8801011715", "3.8317059702, 0", "100, -0.0015429070", "2000, 0.0000163701"})
    void diskFollowsTheBesselFunction(double argument, double expected) {
        SkyModel disk = SkyModel.disk(1, Angle.ofRadians(2));

        assertThat(disk.visibilities(new double[] {argument / (2 * Math.PI)}, new double[1])
                        .real()[0])
                .isCloseTo(expected, within(1e-9));
    }

    /** The values are those that release 0.1.0 gave, from a row of beads. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "crescent(diameter=42uas, width=12uas, pa=1rad) | 0.0445095305 | 0.0922227999",
                "crescent(diameter=42uas, width=30uas, asymmetry=1) | 0.0195584115 | -0.1122714452",
                "ring(flux=2, diameter=42uas, width=3uas, east=9uas) | 0.0701501257 | 0.0755536762",
                "jet(length=60uas, width=8uas, pa=-70deg) | 0.4296120303 | -0.1620751144",
                "gaussian(fwhm=30uas, pa=40deg) + point(north=9uas) | 1.2291203173 | -0.5212468736",
                "gaussian(fwhm=10uas, minor=30uas, pa=40deg) | 0.3796843490 | 0.0000000000"
            })
    void aReleasedModelKeepsItsMeaning(String text, double real, double imaginary) {
        VisibilityBuffer seen = SkyModel.parse(text).visibilities(new double[] {3e9}, new double[] {-2e9});

        assertThat(seen.real()[0]).isCloseTo(real, within(1e-9));
        assertThat(seen.imaginary()[0]).isCloseTo(imaginary, within(1e-9));
    }

    @Test
    void aFitsModelIsTakenAtItsStarts() {
        SkyModel fitted =
                SkyModel.parse("disk(diameter=20 in 20..40uas, east=5uas fixed) + point(flux=25%, east=disk.east)");
        SkyModel plain = SkyModel.parse("disk(flux=0.75, diameter=20uas, east=5uas) + point(flux=0.25, east=5uas)");
        double[] u = {0, 4e9};

        assertThat(fitted.visibilities(u, u).imaginary())
                .containsExactly(plain.visibilities(u, u).imaginary());
    }

    @Test
    void whatMaySurpriseIsNoted() {
        assertThat(SkyModel.parse("m-ring(diameter=4mas, width=1mas, order=2, amp1=1, amp2=1)")
                        .notes())
                .singleElement()
                .asString()
                .contains("'m-ring' is negative in places");
        assertThat(SkyModel.parse("crescent(diameter=42uas, width=12uas)").notes())
                .singleElement()
                .asString()
                .contains("about 1.2uas less");
        assertThat(SkyModel.parse("crescent(diameter=4mas, width=1mas, asymmetry=1, diameter-at=ridge)")
                        .notes())
                .isEmpty();
    }

    @Test
    void directionsAreEastOfNorth() {
        double[] jet = Filters.centroid(
                SkyModel.parse("jet(length=60uas, width=8uas, pa=90deg)").toImage());
        double[] crescent = Filters.centroid(SkyModel.parse("crescent(diameter=40uas, width=8uas, pa=180deg)")
                .toImage());

        assertThat(jet[0]).isGreaterThan(5);
        assertThat(jet[1]).isCloseTo(0, within(1e-6));
        assertThat(crescent[0]).isCloseTo(0, within(1e-6));
        assertThat(crescent[1]).isLessThan(-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"point", "point(east=3mas)", "disk(diameter=1deg)", "Ring(diameter=1e+2uas, width=1uas)"})
    void ownFrameHoldsAllOfTheFlux(String text) {
        assertThat(SkyModel.parse(text).toImage().fluxJy()).isCloseTo(1, within(1e-3));
    }

    @Test
    void fluxOutsideTheFrameIsLeftOut() {
        Image half =
                SkyModel.parse("gaussian(fwhm=10uas, east=50uas)").toImage(Grid.square(100, Angle.parse("100uas")));

        assertThat(half.fluxJy()).isCloseTo(0.5, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ring(flux=0, diameter=4mas, width=1mas) | the model has no flux",
                "point(flux=-1) | at character 7: point: flux cannot be negative",
                "rign(diameter=4mas) | did you mean 'ring'",
                "ring(diameter=4mas) | ring: width is missing",
                "disk(diameter=4) | has no unit",
                "disk(diameter=-4mas) | must be above zero",
                "disk(diametre=4mas) | did you mean 'diameter'",
                "disk(4mas) | name=value",
                "point(flux=1, flux=2) | given twice",
                "crescent(diameter=4mas, width=1mas, asymmetry=2) | from 0 to 1",
                "jet(length=4deg, width=1mas) | at least 1/200",
                "disk(diameter=1..2mas) | diameter needs a value",
                "disk(diameter=3 in 1..2mas) | from 1mas to 2mas",
                "point(east=disk.east) | unknown parameter 'disk.east'",
                "point + point(flux=100%) | leave none",
                "point + | is not a model",
                "point(flux=1 | is not a model"
            })
    void badModelsAreExplained(String text, String message) {
        assertThatThrownBy(() -> SkyModel.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static double[] plainSum(Image image, double u, double v) {
        double[] sum = new double[2];
        for (int row = 0; row < image.grid().height(); row++) {
            for (int column = 0; column < image.grid().width(); column++) {
                double phase = 2
                        * Math.PI
                        * (u * image.grid().eastRadians(column)
                                + v * image.grid().northRadians(row));
                sum[0] += image.pixelJy(column, row) * Math.cos(phase);
                sum[1] += image.pixelJy(column, row) * Math.sin(phase);
            }
        }
        return sum;
    }
}
