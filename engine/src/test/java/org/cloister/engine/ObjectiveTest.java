package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;
import org.cloister.engine.internal.objective.ComposedObjective;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.numerics.internal.Filters;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectiveTest {
    private static final Image IMAGE = Filters.blur(Fixtures.image(12, 9, 3), Fixtures.RESOLUTION.times(0.3));
    private static final String RADIO = """
            outside-flux = true
            gain-sigma = 0.3
            [[step]]
            kind = "round"
            added-noise = 0.1
            fit-flux = true
            unseen-flux-cost = 3
            terms = { vis = 1, amp = 1, bs = 1, cphase = 2, camp = 1, logcamp = 1, gains = 1, logcamp-cov = 1 }
            regularizers = { entropy = 1, tv = 1, tsv = 1, l1 = 0.01, flux = 1, centroid = 1 }
            """;
    private static final String PARTS = """
            shapes = "point(east=30uas, north=-7uas) + gaussian(fwhm=12uas, east=point.east) + point(flux=point.flux)"
            windows = "window(east=-90uas, north=20uas, fov=30uas, pixels=6)"
            sky-effects = "power-law(index=-0.7) + power-law(index=0.2)"
            """;
    private static final String OPTICAL = """
            [[step]]
            kind = "round"
            unseen-flux-cost = 3
            terms = { vis2 = 1, cphase = 1 }
            """;

    @ParameterizedTest
    @CsvSource({"dtft,pixels", "nufft,field"})
    void theGradientOfAnImageMatchesFiniteDifferences(String transform, String model) {
        assertRightGradient(
                Recipe.parse(RADIO).with("transform", transform).with("image-model", model),
                withTwoStationsOnOneSite());
    }

    @Test
    void theGradientOfASumOfPartsMatchesFiniteDifferences() {
        assertRightGradient(
                Recipe.parse(PARTS + RADIO).with("corruptions", "sgra-blur + flux-scale"), withTwoStationsOnOneSite());
        assertRightGradient(Recipe.parse(PARTS + OPTICAL), Skies.optical((u, v, ratio) -> new double[] {0.5, 0.1}, 1));
    }

    @Test
    void anEvaluationIsOneForwardAndOneAdjointTransform() {
        Counting counting = new Counting();
        Recipe recipe = Recipe.parse(RADIO).with("transform", "counting");
        try (Minimizer minimizer = minimizer(Plugins.discover().with(counting), recipe, withTwoStationsOnOneSite())) {
            ComposedObjective objective = minimizer.compose(recipe.plan().lastRound());
            double[] point = objective.equation().encode(minimizer.equation().start(IMAGE));
            objective.evaluate(point, new double[point.length]);
        }

        assertThat(counting.calls).containsExactly("forward", "adjoint", "close");
    }

    @Test
    void withUnitWeightsTheObjectiveIsThePlainSumOfSquares() {
        Observation data = Fixtures.observation(3);
        Recipe recipe = Recipe.parse("weighting = 'none'\ntransform = 'dtft'\n[[step]]\nkind = 'round'\nterms.vis = 1");
        VisibilityBuffer model = Imager.create().predict(data, IMAGE, "dtft");
        Visibilities values = data.visibilities();
        double squares = IntStream.range(0, values.size())
                .mapToDouble(i -> Math.pow(
                        Math.hypot(values.real(i) - model.real()[i], values.imaginary(i) - model.imaginary()[i])
                                / values.sigma(i),
                        2))
                .sum();

        try (Minimizer minimizer = minimizer(Plugins.discover(), recipe, data)) {
            ComposedObjective objective = minimizer.compose(recipe.plan().lastRound());
            double[] point = objective.equation().encode(minimizer.equation().start(IMAGE));

            assertThat(objective.evaluate(point, new double[point.length])).isCloseTo(squares, withinPercentage(1e-8));
            assertThat(objective.whyNoPosterior()).isEmpty();
            assertThat(minimizer
                            .compose(recipe.with("terms.vis", 2).plan().lastRound())
                            .whyNoPosterior())
                    .hasValueSatisfying(reason -> assertThat(reason).contains("'vis' does not count as its noise"));
            assertThat(minimizer
                            .compose(recipe.with("terms.cphase", 1).plan().lastRound())
                            .whyNoPosterior())
                    .contains("the data term 'cphase' is not a likelihood");
        }
    }

    @Test
    void theVolumeCostIsTheLogOfTheMapsSlopes() {
        Recipe recipe = Recipe.parse("shapes = 'gaussian'\n" + RADIO).with("outside-flux", false);
        try (Minimizer minimizer = minimizer(Plugins.discover(), recipe, withTwoStationsOnOneSite())) {
            MeasurementEquation equation =
                    minimizer.compose(recipe.plan().lastRound()).equation();
            double[] point = equation.encode(minimizer.equation().start(IMAGE));
            double[] gradient = new double[point.length];

            double cost = equation.volumeCost(point, gradient);

            double expected = 0;
            for (Map.Entry<String, Integer> named : equation.scalarCoordinates().entrySet()) {
                int index = named.getValue();
                expected -= 2
                        * Math.log(slope(
                                at -> equation.decode(at)
                                        .withImageFluxes()
                                        .get(named.getKey())
                                        .values()[0],
                                point,
                                index));
                assertThat(slope(at -> equation.volumeCost(at, new double[at.length]), point, index))
                        .isCloseTo(gradient[index], within(1e-6));
            }
            assertThat(equation.scalarCoordinates()).hasSize(5);
            assertThat(cost).isCloseTo(expected, within(1e-5));
        }
    }

    private static void assertRightGradient(Recipe recipe, Observation data) {
        try (Minimizer minimizer = minimizer(Plugins.discover(), recipe, data)) {
            ComposedObjective objective = minimizer.compose(recipe.plan().lastRound());
            double[] point = objective.equation().encode(minimizer.equation().start(IMAGE));
            double[] gradient = new double[point.length];
            objective.evaluate(point, gradient);

            Map<String, Integer> named = objective.equation().scalarCoordinates();
            assertThat(named).hasSizeGreaterThanOrEqualTo(2);
            Map<String, Integer> checked = new HashMap<>(named);
            IntStream.of(1, 17, 40, point.length - named.size() - 9).forEach(i -> checked.put("pixel " + i, i));
            checked.forEach((name, index) -> assertThat(
                            slope(at -> objective.evaluate(at, new double[at.length]), point, index))
                    .as(name)
                    .isCloseTo(gradient[index], within(1e-4 * Math.abs(gradient[index]) + 1e-6)));
        }
    }

    private static double slope(ToDoubleFunction<double[]> function, double[] point, int index) {
        double[] above = point.clone();
        double[] below = point.clone();
        above[index] += 1e-5;
        below[index] -= 1e-5;
        return (function.applyAsDouble(above) - function.applyAsDouble(below)) / 2e-5;
    }

    private static Minimizer minimizer(Plugins plugins, Recipe recipe, Observation data) {
        return new Minimizer(
                new Providers(plugins::all),
                Workers.CALLER,
                recipe.plan(),
                new Dataset(data, recipe.plan()),
                Fixtures.imageContext(12, 9, 1));
    }

    private static Observation withTwoStationsOnOneSite() {
        double[] east = {0, 1e5, 2e9, -3e9, 1e9};
        double[] north = {0, 1e5, 1e9, 2e9, -4e9};
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        builder.addBand(Band.of(230e9, 1e9));
        builder.addBand(Band.of(345e9, 1e9));
        IntStream.range(0, east.length).forEach(station -> builder.addStation(Station.named("S" + station)));
        for (int band = 0; band < 2; band++) {
            for (int a = 0; a < east.length; a++) {
                for (int b = a + 1; b < east.length; b++) {
                    builder.time(58_000, 10)
                            .baseline(a, b)
                            .point(band, east[a] - east[b], north[a] - north[b])
                            .addVisibility(2 - 0.3 * b, 0.1 * a - 0.2, 0.05);
                }
            }
        }
        return builder.build();
    }

    private static final class Counting implements FourierOperatorProvider, FourierOperator {
        final List<String> calls = new ArrayList<>();

        @Override
        public String name() {
            return "counting";
        }

        @Override
        public String description() {
            return "Notes its calls";
        }

        @Override
        public FourierOperator bind(TransformContext context, Options options) {
            return this;
        }

        @Override
        public void forward(double[] pixels, VisibilityBuffer visibilities) {
            calls.add("forward");
            Arrays.fill(visibilities.real(), 1);
        }

        @Override
        public void adjoint(VisibilityBuffer visibilities, double[] pixels) {
            calls.add("adjoint");
        }

        @Override
        public void close() {
            calls.add("close");
        }
    }
}
