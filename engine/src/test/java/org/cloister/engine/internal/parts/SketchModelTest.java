package org.cloister.engine.internal.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Tracks;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.RecipeParser;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SketchModelTest {
    private static final double UNIT = Tracks.RESOLUTION;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theGradientMatchesFiniteDifferences(boolean isOptical) {
        Observation radio = Tracks.observe(Tracks.sky(1, 0, 0, 0), 1, 0.01, 100, 0.01, 0);
        Observation observation = isOptical ? Fixtures.optical(4) : radio;
        int size = observation.samples().size();
        Plan plan = RecipeParser.parse("version = 1\n[[step]]\nkind = 'round'\nterms = { vis = 1 }", Path.of(""));
        SketchModel model =
                new SketchModel(new Sight(new Dataset(observation, plan)).withBackdrop(Fixtures.model(size, 2)));
        VisibilityBuffer pull = Fixtures.model(size, 3);
        double[] point = model.encode(new Sketch(
                List.of(new Spot(1, 0.2 * UNIT, 0, 0.5 * UNIT), new Spot(0.3, 40 * UNIT, -25 * UNIT, 1.2 * UNIT)),
                0.4,
                0.1,
                1.4));
        double[] gradient = new double[point.length];

        model.observe(model.decode(point, 1.4));
        model.pullBack(pull, gradient);

        for (int k = 0; k < point.length; k++) {
            double scale = k > 1 && List.of(3, 0).contains(k % 4) ? UNIT : 1;
            double difference = 0;
            for (int sign : new int[] {1, -1}) {
                double[] moved = point.clone();
                moved[k] += sign * 1e-6 * scale;
                difference += sign * Buffers.dot(model.observe(model.decode(moved, 1.4)), pull) / 2e-6;
            }
            assertThat(gradient[k] * scale).as("coordinate %d", k).isCloseTo(difference, within(1e-4));
        }
    }
}
