package org.cloister.regularizers;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.numerics.internal.Kernels;

/** {@code l1}: Σ I/P, normalized by 1/n². */
public final class L1Provider implements RegularizerProvider {
    @Override
    public String name() {
        return "l1";
    }

    @Override
    public String description() {
        return "Flux weighted by one over the prior; prefers sparse images";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Normalization.OPTION);
    }

    @Override
    public Regularizer bind(ImageContext context, Options options) {
        double[] inversePrior =
                Arrays.stream(context.prior().toArray()).map(pixel -> 1 / pixel).toArray();
        return Normalization.apply(options, Math.pow(context.pixelsPerResolution(), -2), (image, weight, gradient) -> {
            Kernels.BEST.addScaled(gradient, weight, inversePrior, gradient);
            return weight * Kernels.BEST.dot(image.pixels(), inversePrior);
        });
    }
}
