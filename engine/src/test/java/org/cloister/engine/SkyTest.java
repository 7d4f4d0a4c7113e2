package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkyTest {
    private static final double MAS = Fixtures.RESOLUTION.in(Angle.Unit.MILLIARCSECOND);
    private static final Recipe CALIBRATED = Recipe.parse("""
            fov = "150uas"
            pixels = 32
            weighting = "none"
            image-model = "field"
            [[step]]
            kind = "round"
            added-noise = 0.3
            fit-flux = true
            terms.vis = 1
            [[step]]
            kind = "round"
            blur = 0.2
            iterations = 400
            fit-flux = true
            terms.vis = 1
            """);

    /** A point of 0.2 Jy, far outside the field. */
    private static final Observation DISTANT = Skies.observe(Skies.DOUBLE, Skies.gaussian(0.2, 8, -5, 0), 0.01);

    private final Imager imager = Imager.create();

    @Test
    void aDistantPointIsFittedByNameWithItsErrorsAndIsDrawnInItsPlace() {
        Reconstruction result = imager.image(DISTANT, CALIBRATED.with("shapes", "point(east=203uas, north=-122uas)"));

        Map<String, FittedParameter> fitted = result.parameters();
        assertThat(fitted).containsOnlyKeys("image.flux", "point.flux", "point.east", "point.north");
        assertWithinErrors(fitted.get("point.east"), 8 * MAS, "mas");
        assertWithinErrors(fitted.get("point.north"), -5 * MAS, "mas");
        assertWithinErrors(fitted.get("point.flux"), 0.2, "Jy");
        // Alone, N visibilities would fix a point's flux to σ/√N. The image takes a little of that away.
        double alone = 0.01 / Math.sqrt(DISTANT.samples().size());
        assertThat(fitted.get("point.flux").sigma().orElseThrow()).isBetween(0.95 * alone, 1.3 * alone);
        assertThat(result.fits().get(0).chiSquared()).isBetween(0.8, 1.2);
        assertThat(fluxNear(result.image(), 8, -5, 0.4)).isCloseTo(0.2, within(0.003));
        assertThat(result.image().fluxJy()).isCloseTo(2.2, within(0.02));
        assertThat(imager.withThreads(1)
                        .image(DISTANT, Recipe.parse(result.recipe().toToml()))
                        .image()
                        .toArray())
                .isEqualTo(result.image().toArray());
    }

    @Test
    void withoutTheShapeTheSameDataDoNotFit() {
        assertThat(imager.image(DISTANT, CALIBRATED).fits().get(0).chiSquared()).isGreaterThan(50);
    }

    @Test
    void aWindowHoldsWhatLiesOutsideTheField() {
        Observation data = Skies.observe(Skies.DOUBLE, Skies.gaussian(0.4, -9.2, 4.1, 0.5), 0.01);

        Reconstruction result =
                imager.image(data, CALIBRATED.with("windows", "window(east=-225uas, north=100uas, fov=60uas)"));

        assertThat(result.fits().get(0).chiSquared()).isBetween(0.8, 1.2);
        assertThat(result.parameters().get("window.flux").value()).isCloseTo(0.4, withinPercentage(2));
        assertThat(fluxNear(result.image(), -9.2, 4.1, 0.7)).isCloseTo(0.4, within(0.02));
    }

    @Test
    void aTiedParameterIsOneAndAFixedOneStays() {
        Skies.Formula north = Skies.gaussian(0.3, 7, 3, 0.4);
        Skies.Formula south = Skies.gaussian(0.2, 7, -3, 0);
        Observation data = Skies.observe(
                Skies.DOUBLE,
                (u, v, ratio) -> new double[] {
                    north.at(u, v, 1)[0] + south.at(u, v, 1)[0], north.at(u, v, 1)[1] + south.at(u, v, 1)[1]
                },
                0.01);

        Map<String, FittedParameter> fitted = imager.image(
                        data,
                        CALIBRATED.with(
                                "shapes",
                                "gaussian(east=point.east, north=75uas fixed) + point(east=172uas, north=-73uas)"))
                .parameters();

        assertThat(fitted).doesNotContainKey("gaussian.east");
        assertWithinErrors(fitted.get("point.east"), 7 * MAS, "mas");
        assertWithinErrors(fitted.get("gaussian.fwhm"), 0.4 * MAS, "mas");
        assertThat(fitted.get("gaussian.north").value()).isCloseTo(0.075, within(1e-15));
        assertThat(fitted.get("gaussian.north").sigma()).isEmpty();
    }

    @Test
    void opticalFluxesAreFractionsAndEachBandIsNormalizedByItself() {
        Skies.Formula disk = Skies.gaussian(0.6, 0, 0, 1.5);
        Observation data = Skies.optical(
                (u, v, ratio) -> {
                    double colour = Math.pow(ratio, -3);
                    return new double[] {(0.4 + colour * disk.at(u, v, 1)[0]) / (0.4 + 0.6 * colour), 0};
                },
                1);

        Reconstruction result = imager.image(
                data,
                CALIBRATED
                        .withTerms(List.of("vis2", "cphase"))
                        .with("shapes", "point(east=0 fixed, north=0 fixed)")
                        .with("sky-effects", "power-law"));

        assertWithinErrors(result.parameters().get("point.flux"), 0.4, "fraction");
        assertWithinErrors(result.parameters().get("image.flux"), 0.6, "fraction");
        assertWithinErrors(result.parameters().get("power-law.index"), -3, "");
        assertThat(result.image().fluxJy()).isCloseTo(1, within(1e-9));
    }

    @Test
    void aTermThatIsNoLikelihoodGivesNoErrorsAndSaysWhy() {
        Reconstruction result = imager.image(
                DISTANT,
                CALIBRATED
                        .with("terms.cphase", 1)
                        .with("rounds.iterations", 3)
                        .with("shapes", "point(east=200uas, north=-125uas)"));

        assertThat(result.parameters().get("point.east").sigma()).isEmpty();
        assertThat(result.reasons().get("parameter errors")).contains("'cphase' is not a likelihood");
    }

    @Test
    void aParameterThatTheDataCannotSeeIsNamed() {
        Reconstruction result = imager.image(
                Skies.observe(Skies.DOUBLE, 0.01),
                CALIBRATED.with("sky-effects", "power-law").with("rounds.iterations", 30));

        assertThat(result.warnings()).contains("the data do not fix power-law.index, so its value means little");
        assertThat(result.parameters().get("power-law.index").sigma()).isEmpty();
    }

    @Test
    void aBlurOnTheModelFitsAsWellAsTheSharpSkyFitsSharpData() {
        double metres = 299_792_458 / DISTANT.bands().get(0).frequencyHz();
        Observation sharp = Skies.observe(Skies.DOUBLE, 0.01);
        Observation blurred = Rescaling.bySample(
                sharp, i -> johnsonKernel(sharp.samples().u(i), sharp.samples().v(i), metres));

        Reconstruction result = imager.image(blurred, CALIBRATED.with("corruptions", "sgra-blur"));

        assertThat(Skies.likeness(result.image())).isGreaterThan(0.99);
        assertThat(Skies.likeness(imager.image(blurred, CALIBRATED).image())).isLessThan(0.97);
    }

    @Test
    void settingsFindTheirCorruptionsInTheNarrowestSetOfPlugins() {
        Imager narrow = Imager.create(Plugins.discover().only("vis", "field", "lbfgs", "dtft"));

        assertThat(narrow.image(Skies.observe(Skies.DOUBLE, 0.01), CALIBRATED.with("outside-flux", true))
                        .image()
                        .fluxJy())
                .isCloseTo(2, within(0.02));
    }

    @Test
    void aNewKindTakesNoNameFromAnOldPlugin() {
        RegularizerProvider old = new RegularizerProvider() {
            @Override
            public String name() {
                return "point";
            }

            @Override
            public String description() {
                return "Costs one";
            }

            @Override
            public Regularizer bind(ImageContext context, Options options) {
                return (image, weight, gradient) -> weight;
            }
        };

        Recipe both = CALIBRATED.with("regularizers.point", 1).with("shapes", "point");

        assertThat(Imager.create(Plugins.discover().with(old)).check(both).toToml())
                .contains("point = 1", "shapes = \"point\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "shapes | point +  point(eats=1mas) | character 16: point2: unknown key 'eats' (did you mean 'east'?)",
                "shapes | point(east=6) | the angle '6' has no unit",
                "shapes | gaussian(fwhm=-1mas) | gaussian: fwhm must be above zero",
                "shapes | point(flux=0) | flux must be a number above zero",
                "shapes | point(flux=1Jy fixed) | flux cannot be fixed",
                "shapes | point(flux=1..2Jy) | flux cannot be bounded beside an image",
                "shapes | point + disk(u=0.3, alpha=0.1) | at character 9: disk: it cannot follow both",
                "shapes | m-ring(width=1mas, order=-1) | at character 20: m-ring: order must be",
                "shapes | point(east=star.east) | unknown parameter 'star.east'",
                "shapes | point(east=point.flux) | point.flux cannot stand for east",
                "shapes | point(flux=image.flux) | image.flux is in the pixels",
                "windows | window(east=1mas) | write each like window(",
                "windows | window(fov=1mas, wide=3) | window: unknown key 'wide'",
                "corruptions | flux-scale + sgra-blur | must come last"
            })
    void aPartThatCannotBeIsRefused(String setting, String text, String message) {
        assertThatThrownBy(() -> imager.image(DISTANT, CALIBRATED.with(setting, text)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static void assertWithinErrors(FittedParameter fitted, double truth, String unit) {
        assertThat(fitted.unit()).isEqualTo(unit);
        assertThat(fitted.sigma().orElseThrow()).isLessThan(0.05 * Math.abs(truth));
        assertThat(fitted.value()).isCloseTo(truth, within(3 * fitted.sigma().orElseThrow()));
    }

    /** Within a radius of a place, all in resolutions. */
    private static double fluxNear(Image image, double east, double north, double radius) {
        return Tracks.shareNear(image, east, north, radius) * image.fluxJy();
    }

    /** The kernel toward Sgr A* of Johnson et al. 2018, from its constants along the two axes. */
    private static double johnsonKernel(double u, double v, double wavelengthMetres) {
        double x = Math.hypot(u, v) * wavelengthMetres / ((1 + 2.82 / 5.53) * 800e3);
        DoubleBinaryOperator along = (a, b) -> {
            double s = Math.pow(2 * a / (1.38 * b), 2 / (2 - 1.38));
            return b * Math.pow(s, -0.69) * (Math.pow(1 + s * x * x, 0.69) - 1);
        };
        double major = Math.pow(Math.cos(Math.atan2(u, v) - Math.toRadians(81.9)), 2);
        double structure =
                major * along.applyAsDouble(4.65, 10.476) + (1 - major) * along.applyAsDouble(1.2067, 3.5025);
        return Math.exp(-Math.pow(100 * wavelengthMetres, 2) * structure / 2);
    }
}
