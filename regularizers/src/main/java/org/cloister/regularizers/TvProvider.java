package org.cloister.regularizers;

import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;

/** {@code tv}: Σ √(Δx² + Δy² + ε²) with zero sky all round the frame, normalized by n/F. */
public final class TvProvider implements RegularizerProvider {
    /** It rounds the corner at zero slope, which a line search needs, far below the slopes of a real source. */
    private static final Option<Double> EPSILON = Option.number(
                    "epsilon", "The slope below which the cost is quadratic, in flux per resolution cubed")
            .atLeast(0)
            .withDefault(1e-4);

    @Override
    public String name() {
        return "tv";
    }

    @Override
    public String description() {
        return "Total variation; prefers flat patches with sharp edges";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Normalization.OPTION, EPSILON);
    }

    @Override
    public Regularizer bind(ImageContext context, Options options) {
        double epsilonJy = options.get(EPSILON) * context.fluxJy() / Math.pow(context.pixelsPerResolution(), 3);
        return Normalization.apply(
                options,
                context.pixelsPerResolution() / context.fluxJy(),
                new TotalVariation(context.grid(), epsilonJy));
    }
}
