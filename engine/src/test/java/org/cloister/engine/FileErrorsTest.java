package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.TermContext;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fit against the file's own errors, and the warnings of noise that hides a misfit. */
class FileErrorsTest {
    private static final Observation CLEAN = Skies.observe(Skies.DOUBLE, 0.01);

    /** The field is too small for the source. */
    private static final Recipe TIGHT =
            Recipe.builtIn("anneal").with("fov", "35uas").with("pixels", 16);

    private static final Recipe ROOMY = TIGHT.with("fov", "120uas").with("pixels", 32);

    private final Imager imager = Imager.create();

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 0.2", "7, 0", "7, 0.05", "0.5, 0"})
    void noScaleOrFloorChangesTheErrorsThatItIsAgainst(double scale, double floor) {
        Recipe recipe = TIGHT.with("noise-scale", scale).with("error-floor", floor);
        Reconstruction result =
                imager.image(CLEAN, recipe.with("debias", scale >= 1).withTerms(List.of("bs")));

        assertThat(result.fitsToFileErrors()).extracting(TermFit::term).containsExactly("cphase", "logcamp");
        assertAgreesWithAllOf(CLEAN, result, 5 * Math.min(1, scale), 1e-6);
    }

    @Test
    void someTimesStandForLargeData() {
        Observation large = Fixtures.observation(1, 10, 1000, 1);
        Reconstruction result =
                imager.image(large, TIGHT.with("error-floor", 0.1).with("rounds.iterations", 1));

        assertThat(result.fitsToFileErrors().get(0).count()).isBetween(10_000, 18_000);
        assertAgreesWithAllOf(large, result, 5, 10);
    }

    @Test
    void opticalDataGiveSquaredVisibilitiesAndClosurePhases() {
        Observation star = Skies.optical(Skies.gaussian(1, 0, 0, 1), 1);
        Reconstruction result = imager.image(star, ROOMY.with("error-floor", 0.05));

        assertThat(result.fitsToFileErrors()).extracting(TermFit::term).containsExactly("vis2", "cphase");
        assertAgreesWithAllOf(star, result, 0, 1e-6);
    }

    @Test
    void closuresThatTheDataLackAreLeftOut() {
        Recipe recipe = ROOMY.withTerms(List.of("vis")).with("error-floor", 0.01);

        assertThat(imager.image(CLEAN.select(i -> CLEAN.samples().secondStation(i) < 3), recipe)
                        .fitsToFileErrors())
                .extracting(TermFit::term)
                .containsExactly("cphase");
        assertThat(imager.image(CLEAN.select(i -> CLEAN.samples().secondStation(i) < 2), recipe)
                        .fitsToFileErrors())
                .isEmpty();
    }

    @Test
    void aScaleThatNeighboursDoNotShowIsToldFromRelativeWeights() {
        Observation point = Skies.observe(Skies.DOUBLE.withFluxJy(1e-9), Skies.gaussian(1, 0, 0, 0), 0.01);
        Recipe scaled = TIGHT.with("noise-scale", 30);

        assertThat(imager.image(point, scaled).warnings())
                .anyMatch(warning -> warning.startsWith("the noise scale may hide a misfit"));
        assertThat(imager.image(Rescaling.ofNoise(point, 1.0 / 30), scaled).warnings())
                .anyMatch(warning -> warning.contains("may be only relative"))
                .noneMatch(warning -> warning.contains("misfit"));
    }

    @Test
    void aFloorIsWarnedOfOnlyWhereTheFitNeedsIt() {
        Observation noisy = Rescaling.ofNoise(Skies.observe(Skies.DOUBLE, 0.1), 10);

        assertThat(imager.image(CLEAN, TIGHT.with("error-floor", 0.05)).warnings())
                .anyMatch(warning -> warning.startsWith("the error floor is large"));
        assertThat(imager.image(noisy, ROOMY.with("error-floor", 0.05)).warnings())
                .noneMatch(warning -> warning.contains("floor"));
    }

    @Test
    void baselinesThatSeeOnlyNoiseDoNotCondemnARightImage() {
        Observation resolved = Skies.observe(Skies.DOUBLE.withFluxJy(1e-9), Skies.gaussian(1, 0, 0, 2.5), 0.01);
        Recipe recipe = ROOMY.withTerms(List.of("vis"))
                .with("flux", 1)
                .with("fov", "180uas")
                .with("error-floor", 0.01);
        Reconstruction result = imager.image(resolved, recipe);

        assertThat(imager.fit(TermContext.of(resolved, ClosureRules.DEFAULT), result.model(), "logcamp")
                        .chiSquared())
                .isGreaterThan(2);
        assertThat(result.fitsToFileErrors()).isNotEmpty().allMatch(fit -> fit.chiSquared() < 1.5);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("poor"));
    }

    @Test
    void aSmallFloorDoesNotHideAFaintCompanionInPreciseData() {
        Observation precise = Rescaling.ofNoise(Skies.observe(Skies.DOUBLE, Skies.gaussian(0.01, 20, 9, 0), 1e-3), 0.1);

        assertThat(imager.image(precise, ROOMY.with("error-floor", 0.03)).warnings())
                .anyMatch(warning -> warning.startsWith("the fit is poor against the file's own errors"));
    }

    private void assertAgreesWithAllOf(
            Observation data, Reconstruction result, double leastSignalToNoise, double percent) {
        ClosureRules rules = result.closureRules().withMinimumSignalToNoise(leastSignalToNoise);
        for (TermFit fit : result.fitsToFileErrors()) {
            TermFit direct = imager.fit(TermContext.of(data, rules), result.model(), fit.term());
            assertThat(fit.chiSquared()).isCloseTo(direct.chiSquared(), withinPercentage(percent));
        }
    }
}
