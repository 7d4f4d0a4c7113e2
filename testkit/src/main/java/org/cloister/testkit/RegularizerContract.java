package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.cloister.api.plugin.ModelImage;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;
import org.junit.jupiter.api.Test;

/** What every regularizer must do. */
public abstract class RegularizerContract extends PluginContract<RegularizerProvider> {
    /** Small against the faintest pixel's 0.01 Jy, and large against its rounding. */
    private static final double STEP_JY = 2e-6;

    protected RegularizerContract() {
        super(RegularizerProvider.class);
    }

    @Test
    final void gradientMatchesFiniteDifferences() {
        // A square, a frame that shows a swap of rows and columns, and two that are all edge.
        for (int[] size : new int[][] {{height(), height()}, {width(), height()}, {1, height()}, {width(), 1}}) {
            cost(size[0], size[1]).assertGradient(pixels(size[0], size[1], "image"), STEP_JY);
        }
    }

    @Test
    final void weightsItsCostAndAddsItsGradient() {
        cost(width(), height()).assertWeightsAndAccumulates(pixels(width(), height(), "image"));
    }

    @Test
    final void keepsNoStateBetweenCalls() {
        cost(width(), height())
                .assertKeepsNoState(pixels(width(), height(), "image"), pixels(width(), height(), "other image"));
    }

    @Test
    final void sharesNothingBetweenBindings() {
        cost(width(), height())
                .assertSharesNothing(
                        pixels(width(), height(), "image"),
                        () -> cost(height(), height() + 1),
                        pixels(height(), height() + 1, "other image"));
    }

    @Test
    final void staysFiniteWhereTheImageIsFlatAndZero() {
        double[] pixels = pixels(width(), height(), "image");
        Arrays.fill(pixels, 0, pixels.length / 2, 0);
        double[] gradient = new double[pixels.length];
        assertTrue(
                Double.isFinite(cost(width(), height()).evaluate(pixels, 1, gradient) + Vectors.norm(gradient)),
                "masked pixels are zero, and must do no harm");
    }

    private int width() {
        return draws.size("width", 10, 19);
    }

    private int height() {
        return draws.size("height", 5, 8);
    }

    private double[] pixels(int width, int height, String purpose) {
        return Fixtures.image(width, height, draws.seed(purpose)).toArray();
    }

    private WeightedCost cost(int width, int height) {
        Regularizer regularizer = provider().bind(Fixtures.imageContext(width, height, draws.seed("prior")), options());
        return (point, weight, gradient) -> {
            ModelImage image = ModelImage.of(point);
            double value = regularizer.evaluate(image, weight, gradient);
            assertTrue(Arrays.equals(point, image.pixels()), "the image must be left as it is");
            return value;
        };
    }
}
