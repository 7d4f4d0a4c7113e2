package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComposerTest {
    private static final String EVERYTHING = """
            outside-flux = true
            gain-sigma = 0.3
            transform = "%s"
            image-model = "%s"
            [[step]]
            kind = "round"
            added-noise = 0.1
            fit-flux = true
            unseen-flux-cost = 3
            terms = { vis = 1, amp = 1, bs = 1, cphase = 2, camp = 1, logcamp = 1, gains = 1, logcamp-cov = 1 }
            regularizers = { entropy = 1, tv = 1, tsv = 1, l1 = 0.01, flux = 1, centroid = 1 }
            """;

    @ParameterizedTest
    @CsvSource({"dtft,pixels", "nufft,field"})
    void theWholeGradientMatchesFiniteDifferences(String transform, String model) {
        try (Workbench workbench = workbench(Plugins.discover(), transform, model)) {
            Round round = recipe(transform, model).rounds().get(0);
            ForwardModel forward = workbench.forwardModelOf(round);
            ComposedObjective objective = workbench.compose(round, forward);
            double[] point = forward.parametersOf(
                    new Estimate(Filters.blur(Fixtures.image(12, 9, 3), Fixtures.RESOLUTION.times(0.3)), 0.4));
            double[] gradient = new double[point.length];
            objective.evaluate(point, gradient);
            assertThat(workbench.data().withinSites()).isNotEmpty();
            double norm = Math.sqrt(Kernels.SCALAR.dot(gradient, gradient));
            for (int index : new int[] {1, 17, 40, point.length - 2, point.length - 1}) {
                DoubleUnaryOperator moved = step -> {
                    double[] other = point.clone();
                    other[index] += step;
                    return objective.evaluate(other, new double[point.length]);
                };
                assertThat((moved.applyAsDouble(1e-5) - moved.applyAsDouble(-1e-5)) / 2e-5)
                        .as("parameter " + index)
                        .isCloseTo(gradient[index], within(1e-6 * norm));
            }
        }
    }

    @Test
    void anEvaluationIsOneForwardAndOneAdjointTransform() {
        Counting counting = new Counting();
        try (Workbench workbench = workbench(Plugins.discover().with(counting), "counting", "pixels")) {
            Round round = recipe("counting", "pixels").rounds().get(0);
            ForwardModel forward = workbench.forwardModelOf(round);
            double[] point = forward.parametersOf(Estimate.of(Fixtures.image(12, 9, 3)));
            workbench.compose(round, forward).evaluate(point, new double[point.length]);
        }
        assertThat(counting.calls).containsExactly("forward", "adjoint", "close");
    }

    private static Recipe recipe(String transform, String model) {
        return Recipe.parse(EVERYTHING.formatted(transform, model));
    }

    private static Workbench workbench(Plugins plugins, String transform, String model) {
        Recipe recipe = recipe(transform, model);
        Tools tools = new Tools(new LazyComposer(plugins).get(), Workers.CALLER, file -> Skies.DOUBLE);
        return new Workbench(
                tools, recipe, new Dataset(withTwoStationsOnOneSite(), recipe), Fixtures.imageContext(12, 9, 1));
    }

    private static Observation withTwoStationsOnOneSite() {
        double[] east = {0, 1e5, 2e9, -3e9, 1e9};
        double[] north = {0, 1e5, 1e9, 2e9, -4e9};
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(230e9, 1e9));
        IntStream.range(0, east.length).forEach(station -> builder.addStation(Station.named("S" + station)));
        for (int a = 0; a < east.length; a++) {
            for (int b = a + 1; b < east.length; b++) {
                builder.time(58_000, 10)
                        .baseline(a, b)
                        .point(band, east[a] - east[b], north[a] - north[b])
                        .addVisibility(2 - 0.3 * b, 0.1 * a - 0.2, 0.05);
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
