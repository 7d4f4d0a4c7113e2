package org.cloister.regularizers;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;

/** {@code entropy}: Σ I ln(I/P), normalized by 1/F. */
public final class EntropyProvider implements RegularizerProvider {
    @Override
    public String name() {
        return "entropy";
    }

    @Override
    public String description() {
        return "Relative entropy; prefers images like the prior";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Normalization.OPTION);
    }

    @Override
    public Regularizer bind(ImageContext context, Options options) {
        double[] logPrior =
                Arrays.stream(context.prior().toArray()).map(Math::log).toArray();
        return Normalization.apply(options, 1 / context.fluxJy(), (image, weight, gradient) -> {
            double[] pixels = image.pixels();
            double[] logs = image.logPixels();
            double sum = 0;
            for (int i = 0; i < pixels.length; i++) {
                double logRatio = logs[i] - logPrior[i];
                sum += pixels[i] * logRatio;
                gradient[i] += weight * (logRatio + 1);
            }
            return weight * sum;
        });
    }
}
