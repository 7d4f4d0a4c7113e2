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
    /** Parameters are scaled so that a change of one is a large one. */
    private static final double STEP = 1e-3;

    /** Far below what a fit resolves, and loose enough for a model that finds its parameters by iterating. */
    private static final double ROUND_TRIP_TOLERANCE = 1e-3;

    private final ImageContext context =
            Fixtures.imageContext(draws.size("width", 10, 14), draws.size("height", 7, 9), draws.seed("prior"));
    private final ImageContext masked = context.withFreePixels(pixel -> pixel % 3 != 0);

    protected ImageModelContract() {
        super(ImageModelProvider.class);
    }

    @Test
    final void gradientMatchesFiniteDifferences() {
        for (ImageContext each : List.of(context, masked)) {
            ImageModel model = provider().bind(each, options());
            projection(model).assertGradient(point(model, "point"), STEP);
            WeightedCost prior = model::priorCost;
            prior.assertGradient(point(model, "point"), STEP);
        }
    }

    @Test
    final void addsItsGradient() {
        ImageModel model = provider().bind(context, options());
        projection(model).assertWeightsAndAccumulates(point(model, "point"));
        WeightedCost prior = model::priorCost;
        prior.assertWeightsAndAccumulates(point(model, "point"));
    }

    @Test
    final void keepsNoStateBetweenCalls() {
        ImageModel model = provider().bind(context, options());
        projection(model).assertKeepsNoState(point(model, "point"), point(model, "other point"));
    }

    @Test
    final void sharesNothingBetweenBindings() {
        ImageModel model = provider().bind(context, options());
        projection(model)
                .assertSharesNothing(
                        point(model, "point"),
                        () -> projection(provider().bind(masked, options())),
                        point(provider().bind(masked, options()), "other point"));
    }

    @Test
    final void rendersFluxOnlyInsideTheMaskWithMatchingLogs() {
        ImageModel model = provider().bind(masked, options());
        ModelImage image = model.render(point(model, "point"));
        for (int pixel = 0; pixel < context.grid().size(); pixel++) {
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
                ROUND_TRIP_TOLERANCE);
    }

    @Test
    final void mapsEmptyPixelsToFiniteParameters() {
        double[] pixels = context.prior().toArray();
        Arrays.fill(pixels, 0, context.grid().width(), 0);
        assertTrue(
                Double.isFinite(Vectors.norm(provider().bind(context, options()).parametersOf(pixels))));
    }

    private double[] point(ImageModel model, String purpose) {
        return Vectors.plus(
                model.parametersOf(context.prior().toArray()),
                0.3,
                Vectors.gaussian(model.parameterCount(), draws.seed(purpose)));
    }

    /** A linear function of the image, whose gradient is the model's chain rule alone. */
    private WeightedCost projection(ImageModel model) {
        double[] direction = Vectors.gaussian(context.grid().size(), draws.seed("direction"));
        return (point, weight, gradient) -> {
            double value = weight * Vectors.dot(model.render(point).pixels(), direction);
            model.pullBack(Vectors.times(weight, direction), gradient);
            return value;
        };
    }
}
