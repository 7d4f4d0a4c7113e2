package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.plugin.SamplerProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With one pixel of fixed shape, the posterior of a distant point is a Gaussian that a plain sum gives. */
class SampleStepTest {
    private static final Image CENTRE = Image.of(Grid.square(2, Angle.parse("1uas")), new double[] {1, 1, 1, 1});
    private static final Observation DATA = Skies.observe(CENTRE.withFluxJy(1), Skies.gaussian(0.5, 8, -5, 0), 0.01);
    private static final String RECIPE = """
            fov = "1uas"
            pixels = 2
            weighting = "none"
            image-model = "field"
            options.field.rms = 0.01
            shapes = "point(flux=0.4, east=200uas fixed, north=-125uas fixed)"
            [[step]]
            kind = "round"
            fit-flux = true
            terms.vis = 1
            """;
    private static final String SAMPLE =
            "[[step]]\nkind = 'sample'\nchains = 2\nwarm-up = 150\ndraws = 500\nsampler = '%s'\n";

    /** Metropolis, with a fixed step. */
    private static final class Walk implements SamplerProvider {
        private static final Option<Double> STEP =
                Option.number("step", "The step").withDefault(0.01);

        @Override
        public String name() {
            return "walk";
        }

        @Override
        public String description() {
            return "A random walk";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(STEP);
        }

        @Override
        public Sampler bind(SamplerContext context, Options options) {
            double[] gradient = new double[context.parameterCount()];
            return (point, phase, random) -> {
                double[] there = Arrays.stream(point)
                        .map(x -> x + options.get(STEP) * random.nextGaussian())
                        .toArray();
                double rise = context.objective().evaluate(there, gradient)
                        - context.objective().evaluate(point, gradient);
                if (-2 * Math.log(random.nextDouble()) > rise) {
                    System.arraycopy(there, 0, point, 0, point.length);
                }
                return Sampler.Outcome.SOUND;
            };
        }
    }

    private final Imager imager = Imager.create(Plugins.discover().with(new Walk()));

    @Test
    void theDrawsTheCurvatureAndThePlainSumAgree() {
        double expected = 0.01 / Math.sqrt(DATA.samples().size());

        Reconstruction sampled = imager.image(DATA, Recipe.parse(RECIPE + SAMPLE.formatted("nuts")));
        FittedParameter fitted =
                imager.image(DATA, Recipe.parse(RECIPE)).parameters().get("point.flux");

        FittedParameter drawn = sampled.parameters().get("point.flux");
        assertThat(fitted.sigma().orElseThrow()).isCloseTo(expected, withinPercentage(1));
        assertThat(drawn.sigma().orElseThrow()).isCloseTo(expected, withinPercentage(10));
        assertThat(drawn.value()).isCloseTo(fitted.value(), within(0.2 * expected));
        assertThat(sampled.uncertainty().orElseThrow().fluxJy()).isPositive();
        assertThat(sampled.warnings()).noneMatch(warning -> warning.contains("R-hat"));
        assertThat(sampled.recipe().toToml()).contains("sampler = \"nuts(acceptance=0.8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"walk(step=1e-7)", "walk(step=0)"})
    void chainsThatHardlyMoveAreNotBelieved(String sampler) {
        Recipe recipe = Recipe.parse(
                RECIPE + SAMPLE.formatted(sampler).replace("150", "0").replace("500", "50"));

        assertThat(imager.image(DATA, recipe).warnings()).anyMatch(warning -> warning.contains("have not converged"));
    }

    @Test
    void anObjectiveThatIsNoPosteriorIsNotSampled() {
        assertThatThrownBy(() -> imager.image(
                        DATA, Recipe.parse(RECIPE + SAMPLE.formatted("walk")).with("terms.vis", 3)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("there is no posterior to sample");
    }
}
