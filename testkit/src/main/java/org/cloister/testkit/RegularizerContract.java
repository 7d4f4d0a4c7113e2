package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.cloister.api.plugin.ModelImage;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;
import org.junit.jupiter.api.Test;

/** What every regularizer must do. */
public abstract class RegularizerContract extends PluginContract<RegularizerProvider> {
    protected RegularizerContract() {
        super(RegularizerProvider.class);
    }

    @Test
    final void gradientMatchesFiniteDifferences() {
        for (int[] size : new int[][] {{8, 8}, {19, 5}, {1, 6}, {7, 1}}) {
            cost(size[0], size[1])
                    .assertGradient(Fixtures.image(size[0], size[1], 2).toArray(), 2e-6);
        }
    }

    @Test
    final void weightsItsCostAndAddsItsGradient() {
        cost(9, 6).assertWeightsAndAccumulates(Fixtures.image(9, 6, 2).toArray());
    }

    @Test
    final void keepsNoStateBetweenCalls() {
        cost(9, 6)
                .assertKeepsNoState(
                        Fixtures.image(9, 6, 2).toArray(),
                        Fixtures.image(9, 6, 3).toArray());
    }

    @Test
    final void sharesNothingBetweenBindings() {
        cost(9, 6)
                .assertSharesNothing(
                        Fixtures.image(9, 6, 2).toArray(),
                        () -> cost(5, 7),
                        Fixtures.image(5, 7, 3).toArray());
    }

    @Test
    final void staysFiniteWhereTheImageIsFlatAndZero() {
        double[] pixels = Fixtures.image(9, 6, 2).toArray();
        Arrays.fill(pixels, 0, 27, 0);
        double[] gradient = new double[pixels.length];
        assertTrue(
                Double.isFinite(cost(9, 6).evaluate(pixels, 1, gradient) + Vectors.norm(gradient)),
                "masked pixels are zero, and must do no harm");
    }

    private WeightedCost cost(int width, int height) {
        Regularizer regularizer = provider().bind(Fixtures.imageContext(width, height, 1), options());
        return (point, weight, gradient) -> {
            ModelImage image = ModelImage.of(point);
            double value = regularizer.evaluate(image, weight, gradient);
            assertTrue(Arrays.equals(point, image.pixels()), "the image must be left as it is");
            return value;
        };
    }
}
