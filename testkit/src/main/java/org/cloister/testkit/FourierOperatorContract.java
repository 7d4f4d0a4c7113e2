package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.junit.jupiter.api.Test;

/** What every transform must do. */
public abstract class FourierOperatorContract extends PluginContract<FourierOperatorProvider> {
    /** Even, odd, wide, tall, and smaller than any kernel. One more is drawn. */
    private static final int[][] SIZES = {{16, 16}, {33, 33}, {40, 17}, {7, 50}, {1, 1}, {2, 3}, {1, 9}};

    /** A check makes some twenty calls, and should be over in seconds. */
    private static final double QUICK_SECONDS = 0.5;

    /** In turns per pixel: an oversampled image, the whole band, and well beyond the Nyquist limit. */
    private static final double[] REACHES = {0.05, 0.5, 2.3};

    protected FourierOperatorContract() {
        super(FourierOperatorProvider.class);
    }

    /** The relative error, in the 2-norm, that the transform promises with these {@link #options}. */
    protected abstract double tolerance();

    @Test
    final void forwardMatchesThePlainSum() {
        forEachCase((context, operator) -> {
            double[] pixels = Vectors.gaussian(context.grid().size(), draws.seed("pixels"));
            double[] expected = forward(new PlainFourierSum(context), context, pixels);
            // Pixels of both signs can sum to nearly nothing by chance, so the error is set against the usual size.
            double scale = Math.max(Vectors.norm(expected), Vectors.norm(pixels) * Math.sqrt(context.pointCount()));
            double error = Vectors.norm(Vectors.plus(forward(operator, context, pixels), -1, expected)) / scale;
            Vectors.assertWithin("forward on " + context.grid(), error, tolerance());
        });
    }

    @Test
    final void adjointAddsThePlainSum() {
        forEachCase((context, operator) -> {
            double[] values = Vectors.gaussian(2 * context.pointCount(), draws.seed("visibilities"));
            double[] before = Vectors.gaussian(context.grid().size(), draws.seed("sum"));
            double[] after = before.clone();
            operator.adjoint(Vectors.toBuffer(values), after);
            double[] expected = adjoint(new PlainFourierSum(context), context, values);
            // A few pixels can sum to nearly nothing by chance, so the error is set against their expected size.
            double scale = Vectors.norm(values) * Math.sqrt(before.length / 2.0);
            double error = Vectors.norm(Vectors.plus(after, -1, Vectors.plus(before, 1, expected))) / scale;
            Vectors.assertWithin("adjoint on " + context.grid(), error, tolerance());
        });
    }

    @Test
    final void adjointIsTheTransposeOfForward() {
        forEachCase((context, operator) -> {
            double[] pixels = Vectors.gaussian(context.grid().size(), draws.seed("pixels"));
            double[] values = Vectors.gaussian(2 * context.pointCount(), draws.seed("visibilities"));
            double[] transformed = forward(operator, context, pixels);
            double gap = Vectors.dot(transformed, values) - Vectors.dot(pixels, adjoint(operator, context, values));
            Vectors.assertWithin(
                    "<Ax, y> against <x, A'y> on " + context.grid(),
                    Math.abs(gap) / (Vectors.norm(transformed) * Vectors.norm(values)),
                    WeightedCost.ROUNDING);
        });
    }

    @Test
    final void givesTheSameBitsAgainAndOnAnyNumberOfThreads() {
        for (double reach : REACHES) {
            TransformContext context = largestQuickContext(reach);
            double[] pixels = Vectors.gaussian(context.grid().size(), draws.seed("pixels"));
            double[] values = Vectors.gaussian(2 * context.pointCount(), draws.seed("visibilities"));
            try (FourierOperator alone = provider().bind(context, options());
                    FourierOperator shared = provider().bind(context.withWorkers(new ReversedThreads()), options())) {
                for (int repeat = 0; repeat < 2; repeat++) {
                    assertArrayEquals(forward(alone, context, pixels), forward(shared, context, pixels));
                    assertArrayEquals(adjoint(alone, context, values), adjoint(shared, context, values));
                    forward(shared, context, Vectors.gaussian(pixels.length, draws.seed("other pixels")));
                }
            }
        }
    }

    /** Fast transforms share out only large jobs, on which a plain one would take minutes. */
    private TransformContext largestQuickContext(double reach) {
        TransformContext large = context(150, 131, 9000, reach);
        boolean isQuick = provider()
                .estimate(large, options())
                .filter(cost -> cost.seconds() < QUICK_SECONDS)
                .isPresent();
        return isQuick ? large : context(30, 23, 400, reach);
    }

    private void forEachCase(BiConsumer<TransformContext, FourierOperator> check) {
        int[] drawn = {draws.size("width", 2, 40), draws.size("height", 2, 40)};
        for (int[] size : Stream.concat(Stream.of(SIZES), Stream.of(drawn)).toList()) {
            for (double reach : REACHES) {
                TransformContext context = context(size[0], size[1], draws.size("points", 120, 200), reach);
                try (FourierOperator operator = provider().bind(context, options())) {
                    check.accept(context, operator);
                }
            }
        }
    }

    private TransformContext context(int width, int height, int points, double reach) {
        Random random = new Random(draws.seed("baselines"));
        double[] u = random.doubles(points, -reach, reach).toArray();
        double[] v = random.doubles(points, -reach, reach).toArray();
        // The origin and the band's corners are where index arithmetic slips.
        System.arraycopy(new double[] {0, reach, -reach, 0}, 0, u, 0, 4);
        System.arraycopy(new double[] {0, reach, reach, -reach}, 0, v, 0, 4);
        return TransformContext.of(Grid.of(width, height, Angle.ofRadians(1)), u, v);
    }

    private double[] forward(FourierOperator operator, TransformContext context, double[] pixels) {
        VisibilityBuffer result = Fixtures.model(context.pointCount(), draws.seed("stale"));
        double[] input = pixels.clone();
        operator.forward(input, result);
        assertArrayEquals(pixels, input, "the pixels must be left as they are");
        return Vectors.flatten(result);
    }

    private static double[] adjoint(FourierOperator operator, TransformContext context, double[] values) {
        double[] pixels = new double[context.grid().size()];
        VisibilityBuffer input = Vectors.toBuffer(values);
        operator.adjoint(input, pixels);
        assertArrayEquals(values, Vectors.flatten(input), "the visibilities must be left as they are");
        return pixels;
    }
}
