package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.ModelImage;
import org.junit.jupiter.api.Test;

/** What every image model must do. */
public abstract class ImageModelContract extends PluginContract<ImageModelProvider> {
    private static final int WIDTH = 11;
    private static final int HEIGHT = 8;

    private final ImageContext context = Fixtures.imageContext(WIDTH, HEIGHT, 1);
    private final ImageContext masked = context.withFreePixels(pixel -> pixel % 3 != 0);

    protected ImageModelContract() {
        super(ImageModelProvider.class);
    }

    @Test
    final void gradientMatchesFiniteDifferences() {
        for (ImageContext each : List.of(context, masked)) {
            ImageModel model = provider().bind(each, options());
            projection(model).assertGradient(point(model, 2), 1e-3);
            WeightedCost prior = model::priorCost;
            prior.assertGradient(point(model, 2), 1e-3);
        }
    }

    @Test
    final void addsItsGradient() {
        ImageModel model = provider().bind(context, options());
        projection(model).assertWeightsAndAccumulates(point(model, 2));
        WeightedCost prior = model::priorCost;
        prior.assertWeightsAndAccumulates(point(model, 2));
    }

    @Test
    final void keepsNoStateBetweenCalls() {
        ImageModel model = provider().bind(context, options());
        projection(model).assertKeepsNoState(point(model, 2), point(model, 3));
    }

    @Test
    final void sharesNothingBetweenBindings() {
        ImageModel model = provider().bind(context, options());
        projection(model)
                .assertSharesNothing(
                        point(model, 2),
                        () -> projection(provider().bind(masked, options())),
                        point(provider().bind(masked, options()), 3));
    }

    @Test
    final void rendersFluxOnlyInsideTheMaskWithMatchingLogs() {
        ImageModel model = provider().bind(masked, options());
        ModelImage image = model.render(point(model, 2));
        for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
            double value = image.pixels()[pixel];
            assertTrue(masked.isFree(pixel) ? value >= 0 : value == 0, "pixel " + pixel + " is " + value);
            assertEquals(value > 0 ? Math.log(value) : ModelImage.LOG_OF_ZERO, image.logPixels()[pixel], 1e-9);
        }
    }

    @Test
    final void mapsItsOwnImageBackToParameters() {
        ImageModel model = provider().bind(context, options());
        double[] pixels = model.render(model.parametersOf(context.prior().toArray()))
                .pixels()
                .clone();
        Vectors.assertWithin(
                "the image rendered again",
                Vectors.relativeError(model.render(model.parametersOf(pixels)).pixels(), pixels),
                1e-3);
    }

    @Test
    final void mapsEmptyPixelsToFiniteParameters() {
        double[] pixels = context.prior().toArray();
        Arrays.fill(pixels, 0, WIDTH, 0);
        assertTrue(
                Double.isFinite(Vectors.norm(provider().bind(context, options()).parametersOf(pixels))));
    }

    private double[] point(ImageModel model, long seed) {
        return Vectors.plus(
                model.parametersOf(context.prior().toArray()), 0.3, Vectors.gaussian(model.parameterCount(), seed));
    }

    /** A linear function of the image, whose gradient is the model's chain rule alone. */
    private static WeightedCost projection(ImageModel model) {
        double[] direction = Vectors.gaussian(WIDTH * HEIGHT, 4);
        return (point, weight, gradient) -> {
            double value = weight * Vectors.dot(model.render(point).pixels(), direction);
            model.pullBack(Vectors.plus(new double[direction.length], weight, direction), gradient);
            return value;
        };
    }
}
