package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.CosineTransform;
import org.cloister.numerics.internal.Kernels;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImagePosteriorTest {
    private static final int WIDTH = 8;
    private static final int SKIES = 8;
    private static final Grid GRID = Grid.square(WIDTH, Fixtures.RESOLUTION.times(3));
    private static final Observation POINTS = Fixtures.observation(1, 5, 3, 1);
    private static final String RECIPE = """
            fov = "75uas"
            pixels = 8
            prior-fwhm = "40uas"
            weighting = "none"
            image-model = "field"
            optical-terms = "vis2, cphase"
            [[step]]
            kind = "round"
            fit-flux = true
            added-noise = 0.3
            terms.vis = 1
            [[step]]
            kind = "round"
            fit-flux = true
            terms.vis = 1
            [[step]]
            kind = "sample-image"
            chains = 2
            pilot = 80
            warm-up = 20
            draws = 80
            thin = 1
            """;

    private final Imager imager = Imager.create().withThreads(1);

    /** A sky that is drawn from the prior is as likely as any draw, so its errors are those of the draws. */
    @Test
    void skiesFromThePriorHaveErrorsAsLargeAsStated() {
        List<Double> pixels = new ArrayList<>();
        List<Double> named = new ArrayList<>();
        Random random = new Random(1);
        for (int sky = 0; sky < SKIES; sky++) {
            double rms = 1.5 * Math.exp(0.7 * random.nextGaussian());
            double slope = 3 + Math.exp(0.6 * random.nextGaussian());
            Image truth = drawn(rms, slope, random);
            Reconstruction result = imager.image(observe(truth, random), Recipe.parse(RECIPE));
            double[] means = result.image().toArray();
            double[] sigmas = result.uncertainty().orElseThrow().toArray();
            for (int i = 0; i < means.length; i++) {
                pixels.add((truth.toArray()[i] - means[i]) / sigmas[i]);
            }
            named.addAll(List.of(
                    miss(result, "field.rms", rms),
                    miss(result, "field.slope", slope),
                    miss(result, "sky.flux", truth.fluxJy())));
        }
        // Over 64 skies both are 0.99, and sets of eight scatter about that by 0.14 and 0.25.
        assertThat(rootMeanSquare(pixels)).isBetween(0.6, 1.4);
        assertThat(rootMeanSquare(named)).isBetween(0.4, 1.7);
    }

    @Test
    void closuresGiveAlignedDrawsAndNoFluxAndTheRecipeRepeatsThem() {
        Random random = new Random(2);
        Observation data = Fixtures.withRandomGains(observe(drawn(1, 4, random), random), 3, 0.3, 3);
        Reconstruction result = imager.image(data, Recipe.parse(RECIPE).withTerms(List.of("gains")));
        Posterior posterior = result.posterior().orElseThrow();

        assertThat(posterior.parameters()).containsOnlyKeys("sky.chi2", "field.rms", "field.slope");
        assertThat(posterior.images()).isNotEmpty().allSatisfy(draw -> {
            assertThat(draw.fluxJy()).isCloseTo(result.image().fluxJy(), within(1e-9));
            assertThat(Alignment.shiftOnto(draw, result.image())).containsExactly(new double[2], within(0.2));
        });
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("--resume --draws"));
        Reconstruction again =
                Imager.create().image(data, Recipe.parse(result.recipe().toToml()));
        assertThat(again.uncertainty().orElseThrow().toArray())
                .containsExactly(result.uncertainty().orElseThrow().toArray());
    }

    @Test
    void aRingIsMeasuredInEachDrawAndADistantPointGetsAnErrorInTheMap() {
        Image ring = Image.sample(
                        Grid.square(48, GRID.fieldOfView()),
                        (east, north) -> Math.exp(
                                -Math.pow(Math.hypot(east, north) / Fixtures.RESOLUTION.radians() - 0.8, 2) / 0.05))
                .withFluxJy(1);
        Observation data = Skies.observe(ring, Skies.gaussian(0.2, 4, 0, 0), 0.01);
        Reconstruction result = imager.image(
                data,
                Recipe.parse(RECIPE)
                        .with("pixels", 16)
                        .with("shapes", "point(east=100uas)")
                        .with("sample.chains", 1)
                        .with("sample.pilot", 32)
                        .with("sample.draws", 80));

        assertThat(result.parameters().get("ring.diameter").value()).isCloseTo(0.040, within(0.002));
        assertThat(result.parameters().get("ring.diameter").sigma().orElseThrow())
                .isBetween(1e-5, 0.002);
        assertThat(Math.abs(miss(result, "point.flux", 0.2))).isLessThan(4);
        Image map = result.uncertainty().orElseThrow();
        Image nearPoint = Image.sample(
                map.grid(),
                (east, north) ->
                        east + map.header().eastOffset().radians() > 3 * Fixtures.RESOLUTION.radians() ? 1 : 0);
        double sigma = result.parameters().get("point.flux").sigma().orElseThrow();
        assertThat(Kernels.SCALAR.dot(map.toArray(), nearPoint.toArray())).isBetween(sigma, 0.02);
    }

    /** Closures fix no flux, so one part's is held, and no draw may disturb that. */
    @Test
    void aResumedRunWithShapesIsAnUnbrokenOne(@TempDir Path folder) {
        Observation data = Skies.optical(Skies.gaussian(1, 0, 0, 0.3), 1);
        Recipe recipe = Recipe.parse(RECIPE)
                .with("shapes", "gaussian(flux=0.9, fwhm=8uas, east=0 fixed, north=0 fixed)")
                .with("sample.chains", 1)
                .with("sample.pilot", 32)
                .with("sample.warm-up", 5)
                .with("sample.draws", 8);
        imager.withCheckpoints(folder).image(data, recipe.with("sample.draws", 4));
        assertThat(imager.resumingFrom(folder).image(data, recipe).image().toArray())
                .containsExactly(imager.image(data, recipe).image().toArray());
    }

    @Test
    void freePixelsAndTermsThatAreNoLikelihoodAreRefused() {
        Observation data = observe(drawn(1, 4, new Random(1)), new Random(1));
        assertThatThrownBy(() -> imager.image(data, Recipe.parse(RECIPE).with("image-model", "pixels")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("free pixels have no prior");
        assertThatThrownBy(() -> imager.image(data, Recipe.parse(RECIPE).withTerms(List.of("cphase"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'cphase' is not a likelihood");
    }

    private static double miss(Reconstruction result, String name, double truth) {
        FittedParameter drawn = result.parameters().get(name);
        return (drawn.value() - truth) / drawn.sigma().orElseThrow();
    }

    private static double rootMeanSquare(List<Double> values) {
        return Math.sqrt(values.stream().mapToDouble(x -> x * x).average().orElseThrow());
    }

    /** A sky of 1 Jy from the prior that the manual states. */
    private static Image drawn(double rms, double slope, Random random) {
        double length = POINTS.resolution().radians() / GRID.pixelSize().radians();
        double[] modes = new double[GRID.size()];
        for (int k = 1; k < modes.length; k++) {
            int row = k / WIDTH;
            modes[k] = Math.pow(1 + Math.pow(Math.PI * length * Math.hypot(k % WIDTH, row) / WIDTH, 2), -slope / 4);
        }
        double scale =
                rms / Math.sqrt(Arrays.stream(modes).map(x -> x * x).average().orElseThrow());
        Arrays.setAll(modes, k -> scale * modes[k] * random.nextGaussian());
        double[] field = new double[modes.length];
        new CosineTransform(WIDTH, WIDTH, WIDTH, WIDTH).synthesize(modes, field);
        double half = 0.8 * Fixtures.RESOLUTION.radians();
        double[] bell = Image.sample(GRID, (east, north) -> Math.pow(0.5, Math.pow(Math.hypot(east, north) / half, 2)))
                .toArray();
        Arrays.setAll(field, i -> bell[i] * Math.exp(field[i]));
        return Image.of(GRID, field).withFluxJy(1);
    }

    private Observation observe(Image sky, Random random) {
        VisibilityBuffer model = imager.predict(POINTS, sky, "dtft");
        double[] sigmas = new double[model.size()];
        Arrays.fill(sigmas, 0.02);
        for (int i = 0; i < sigmas.length; i++) {
            model.add(i, sigmas[i] * random.nextGaussian(), sigmas[i] * random.nextGaussian());
        }
        return POINTS.withVisibilities(Visibilities.of(model.real(), model.imaginary(), sigmas));
    }
}
