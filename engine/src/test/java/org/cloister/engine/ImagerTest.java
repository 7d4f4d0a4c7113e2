package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImagerTest {
    private static final Observation DATA = Fixtures.withRandomGains(Skies.observe(Skies.DOUBLE, 0.01), 3, 0.3, 10);
    private static final Recipe ANNEAL =
            Recipe.builtIn("anneal").with("fov", Skies.FIELD).with("pixels", 32);

    private static final Recipe UNTOUCHED = Recipe.parse("[[step]]\nkind = 'round'\niterations = 0\nterms.vis = 1");

    private final Imager imager = Imager.create();

    @ParameterizedTest
    @ValueSource(strings = {"lbfgs", "cg"})
    void annealFindsADoubleFromClosuresAlone(String optimizer) {
        Reconstruction result =
                imager.image(DATA, ANNEAL.with("optimizer", optimizer).with("flux", 3));
        assertThat(Skies.likeness(result.image())).isGreaterThan(0.97);
        assertThat(result.image().fluxJy()).isCloseTo(3, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dtft", "nufft"})
    void theImageIsTheSameOnAnyNumberOfThreads(String transform) {
        // Large enough that the transforms share their work out.
        Observation large = Fixtures.observation(1, 30, 40, 1);
        Recipe recipe = ANNEAL.with("pixels", 96).with("transform", transform).with("rounds.iterations", 2);
        assertThat(imager.withThreads(3).image(large, recipe).image().toArray())
                .isEqualTo(imager.withThreads(1).image(large, recipe).image().toArray());
    }

    @Test
    void theResolvedRecipeGivesTheSameImage() {
        Reconstruction first = imager.image(DATA, Recipe.builtIn("anneal").with("rounds.iterations", 10));
        assertThat(first.reasons()).containsKeys("fov", "pixels", "prior-fwhm", "flux");
        assertThat(imager.image(DATA, Recipe.parse(first.recipe().toToml()))
                        .image()
                        .toArray())
                .isEqualTo(first.image().toArray());
    }

    @Test
    void aMaskKeepsFluxOutAndAPriorSetsTheField() {
        Image east = Image.sample(Skies.DOUBLE.grid(), (x, y) -> x > 0 ? 1 : 0);
        Recipe recipe = Recipe.builtIn("anneal")
                .with("pixels", 32)
                .with("mask", "mask")
                .with("prior", "prior")
                .with("rounds.iterations", 5);
        Image image = imager.withImageReader(file -> file.endsWith("mask") ? east : Skies.DOUBLE)
                .image(DATA, recipe)
                .image();
        assertThat(image.grid().fieldOfView().radians()).isCloseTo(Skies.FIELD.radians(), withinPercentage(1e-3));
        assertThat(image.pixelJy(15, 16)).isZero();
        assertThat(image.pixelJy(16, 16)).isPositive();
    }

    @Test
    void aListenerSeesSteadyProgressAndCanCancel() {
        List<Double> fractions = new ArrayList<>();
        ProgressListener listener = new ProgressListener() {
            @Override
            public void progressed(String stage, double fraction) {
                fractions.add(fraction);
            }

            @Override
            public boolean isCancelled() {
                return fractions.size() > 50;
            }
        };
        assertThatThrownBy(() -> imager.image(DATA, Recipe.builtIn("auto"), listener))
                .isInstanceOf(CancellationException.class);
        assertThat(fractions).isSorted().hasSizeLessThan(60);
    }

    @Test
    void closureOnlyRefusesARecipeWithNoClosures() {
        assertThatThrownBy(() ->
                        imager.image(DATA, ANNEAL.withTerms(List.of("amp")).with("closure-only", true)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("nothing to fit");
    }

    @Test
    void nullCalibrationMakesAmplitudesFollowTheSignalToNoise() {
        Visibilities before = DATA.visibilities();
        Visibilities after = imager.image(DATA, UNTOUCHED.with("null-calibration", true))
                .observation()
                .visibilities();
        for (int i = 0; i < after.size(); i++) {
            assertThat(after.sigma(i)).isCloseTo(after.sigma(0), withinPercentage(1e-10));
            assertThat(after.amplitude(i)).isCloseTo(before.signalToNoise(i) * after.sigma(0), withinPercentage(1e-10));
        }
    }

    @Test
    void deblurringDividesByTheKernelAtTheWavelength() {
        // Johnson et al. 2018 give 0.193 at 227 GHz, on 8 Gλ along the major axis.
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        builder.time(58_000, 10)
                .baseline(builder.addStation(Station.named("A")), builder.addStation(Station.named("B")))
                .point(
                        builder.addBand(Band.of(227e9, 1e9)),
                        8e9 * Math.sin(Math.toRadians(81.9)),
                        8e9 * Math.cos(Math.toRadians(81.9)))
                .addVisibility(1, 0, 0.1);
        Visibilities sharp = imager.image(builder.build(), UNTOUCHED.with("deblur", "sgra"))
                .observation()
                .visibilities();
        assertThat(1 / sharp.real(0)).isCloseTo(0.193, within(5e-4));
        assertThat(sharp.sigma(0)).isCloseTo(0.1 * sharp.real(0), within(1e-9));
    }
}
