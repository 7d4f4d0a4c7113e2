package org.cloister.engine;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;

/** Fits of shapes alone to data that plain formulas made. Places and widths are in resolutions. */
class FitTest {
    private static final Imager IMAGER = Imager.create();
    private static final double MAS = Fixtures.RESOLUTION.in(Angle.Unit.MILLIARCSECOND);
    private static final Skies.Formula STAR = Tracks.sky(1, 0, 0, 0.4);
    private static final Skies.Formula BINARY = Tracks.sky(0.97, 0, 0, 0.4, 0.03, 3.3, -5.1, 0);
    private static final Observation RADIO =
            Tracks.observe(Tracks.sky(1.5, 1, 0, 0.5, 0.5, -1.2, 1.7, 0.8), 1).select(sample -> sample / 28 % 4 == 0);

    @Test
    void aFaintCompanionIsFoundWithNoStartAndTheStoredRecipeRepeatsItOnOneThread() {
        Observation data = Skies.optical(BINARY, 1);
        Reconstruction result = IMAGER.image(data, recipe("gaussian + point"));

        assertNear(result, "point.east", 3.3 * MAS);
        assertNear(result, "point.north", -5.1 * MAS);
        assertNear(result, "point.flux", 0.03);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.image().fluxJy()).isCloseTo(1, within(1e-6));
        assertThat(fitOf(result).notes()).isEqualTo(Map.of("gaussian.east", "held", "gaussian.north", "held"));
        assertThat(fitOf(result).correlation("gaussian.flux", "point.flux")).isCloseTo(-1, within(1e-9));
        Companion companion = fitOf(result).companion().orElseThrow();
        assertThat(companion.isDetected()).isTrue();
        assertNear(companion.separation(), Math.hypot(3.3, 5.1) * MAS);
        assertNear(companion.positionAngle(), Math.toDegrees(Math.atan2(3.3, -5.1)));
        assertThat(IMAGER.withThreads(1)
                        .image(data, Recipe.parse(result.recipe().toToml()))
                        .parameters())
                .hasToString(result.parameters().toString());
    }

    @Test
    void aSingleStarHasNoCompanionAndItsLimitIsAFewTimesTheErrorOfOne() {
        Reconstruction result = IMAGER.image(Skies.optical(STAR, 2), recipe("gaussian + point"));
        Companion companion = fitOf(result).companion().orElseThrow();

        assertThat(companion.significance()).isLessThan(3);
        assertThat(result.warnings()).singleElement().asString().startsWith("no companion is detected");
        // A contrast f moves V² by 2f·(cos − 1), whose varying part has an rms of √2·f, in 720 values good to 0.005.
        double sigma = 0.005 / Math.sqrt(2 * 720);
        assertThat(companion.limits().get(companion.limits().size() - 1).medianContrast())
                .isBetween(2 * sigma, 5 * sigma);
    }

    @Test
    void amplitudesAloneLeaveTheMirrorImageAsTheOnlyRivalAndAStartChoosesBetweenThem() {
        Observation data = Skies.optical(Tracks.sky(0.7, 0, 0, 0, 0.3, 2, 1, 0), 3);
        Reconstruction free = IMAGER.image(data, recipe("point + point").withTerms(List.of("vis2")));
        Reconstruction started =
                IMAGER.image(data, recipe("point + point(east=-40uas)").withTerms(List.of("vis2")));

        assertThat(fitOf(free).rivals())
                .singleElement()
                .satisfies(rival -> assertThat(requireNonNull(rival.parameters().get("point2.east"))
                                .value())
                        .isCloseTo(-parameter(free, "point2.east").value(), within(1e-3 * MAS)));
        assertThat(free.warnings()).anyMatch(warning -> warning.startsWith("another solution fits"));
        assertNear(started, "point2.east", -2 * MAS);
    }

    @Test
    void closuresHoldThePlaceAndTheTotalFluxWhichVisibilitiesFit() {
        Reconstruction closures = IMAGER.image(RADIO, recipe("gaussian + gaussian"));
        Reconstruction calibrated =
                IMAGER.image(RADIO, recipe("gaussian + gaussian").withTerms(List.of("vis")));

        assertNear(closures, "gaussian2.east", -2.2 * MAS);
        assertNear(closures, "gaussian2.fwhm", 0.8 * MAS);
        assertThat(closures.image().fluxJy()).isCloseTo(2, within(0.05));
        assertThat(closures.reasons()).containsKeys("position", "total flux");
        assertThat(fitOf(closures).rivals()).isEmpty();
        assertNear(calibrated, "gaussian.east", MAS);
        assertNear(calibrated, "gaussian.flux", 1.5);
        assertThat(fitOf(calibrated).notes()).isEmpty();
    }

    @Test
    void theErrorOfAPointsFluxIsTheNoiseOverTheRootOfTheCount() {
        Observation data = Tracks.observe(Tracks.sky(1, 0, 0, 0), 4);
        Reconstruction result =
                IMAGER.image(data, recipe("point").withTerms(List.of("vis")).with("average.seconds", 0));

        assertThat(parameter(result, "point.flux").sigma().orElseThrow())
                .isCloseTo(0.02 / Math.sqrt(data.samples().size()), within(1e-7));
    }

    @Test
    void errorsCoverTheTruthAsOftenAsTheyClaim() {
        double[] misses = LongStream.range(0, 40)
                .mapToObj(seed -> IMAGER.image(
                        Skies.optical(STAR, 100 + seed).select(sample -> sample % 180 < 18),
                        recipe("gaussian")
                                .withTerms(List.of("vis2"))
                                .with("pixels", 8)
                                .with("reach", "25uas")))
                .map(result -> parameter(result, "gaussian.fwhm"))
                .mapToDouble(fwhm ->
                        Math.abs(fwhm.value() - 0.4 * MAS) / fwhm.sigma().orElseThrow())
                .toArray();

        assertThat(Arrays.stream(misses).filter(miss -> miss < 1).count()).isBetween(21L, 34L);
        assertThat(Arrays.stream(misses).filter(miss -> miss < 1.96).count()).isBetween(35L, 40L);
    }

    @Test
    void aPoorFitHasScaledErrorsAndIsToldWhatItLacks() {
        Reconstruction result = IMAGER.image(Skies.optical(BINARY, 1), recipe("gaussian"));

        assertThat(fitOf(result).errorScale())
                .isGreaterThan(2)
                .isEqualTo(Math.sqrt(fitOf(result).reducedChiSquared()));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("the fit is poor"))
                .anyMatch(warning -> warning.startsWith("the model lacks something"));
    }

    @Test
    void whatTheDataOrTheBoundsLeaveOpenIsSaid() {
        Observation star = Skies.optical(STAR, 5);
        Reconstruction bounded = IMAGER.image(star, recipe("gaussian(fwhm=1..5uas)"));
        Reconstruction phasesOnly = IMAGER.image(star, recipe("gaussian").withTerms(List.of("cphase")));
        Reconstruction unresolved = IMAGER.image(Skies.optical(Tracks.sky(1, 0, 0, 0), 5), recipe("gaussian"));

        assertThat(fitOf(bounded).notes()).containsEntry("gaussian.fwhm", "on a bound");
        assertThat(parameter(bounded, "gaussian.fwhm").sigma()).isEmpty();
        assertThat(fitOf(phasesOnly).notes()).containsEntry("gaussian.fwhm", "not constrained");
        assertThat(phasesOnly.warnings()).anyMatch(warning -> warning.contains("do not constrain gaussian.fwhm"));
        assertThat(fitOf(unresolved).upperLimits().get("gaussian.fwhm")).isBetween(0.005 * MAS, 0.05 * MAS);
    }

    @Test
    void aFixedFluxIsAFractionOfTheTotalAndABrightPartNeedNotComeFirst() {
        Reconstruction result = IMAGER.image(Skies.optical(BINARY, 1), recipe("point(flux=3% fixed) + gaussian"));

        assertThat(parameter(result, "point.flux").value()).isCloseTo(0.03, within(1e-12));
        assertNear(result, "gaussian.east", -3.3 * MAS);
    }

    @Test
    void whatCannotBeFittedIsRefused() {
        Observation few = Skies.optical(STAR, 1).select(sample -> sample < 3);

        assertThatThrownBy(() -> IMAGER.image(few, recipe("gaussian + gaussian")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("more parameters than there are data: 5 are free");
        assertThatThrownBy(() -> IMAGER.image(few, recipe("point").with("windows", "window(fov=1mas)")))
                .hasMessageContaining("a fit has no pixels");
        assertThatThrownBy(() -> IMAGER.image(few, recipe("point(flux=0.7 fixed) + point(flux=0.4 fixed) + point")))
                .hasMessageContaining("cannot add up to");
    }

    private static Recipe recipe(String model) {
        return Recipe.builtIn("fit").with("shapes", model).with("reach", "200uas");
    }

    private static ShapeFit fitOf(Reconstruction result) {
        return result.shapeFit().orElseThrow();
    }

    private static FittedParameter parameter(Reconstruction result, String name) {
        return requireNonNull(result.parameters().get(name));
    }

    private static void assertNear(Reconstruction result, String name, double truth) {
        assertNear(parameter(result, name), truth);
    }

    /** Within four of its σ, which must itself be small. */
    private static void assertNear(FittedParameter found, double truth) {
        double sigma = found.sigma().orElseThrow();
        assertThat(sigma).isLessThan(0.03 * Math.abs(truth));
        assertThat(found.value()).isCloseTo(truth, within(4 * sigma));
    }
}
