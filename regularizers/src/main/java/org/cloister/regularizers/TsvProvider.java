package org.cloister.regularizers;

import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;

/** {@code tsv}: Σ (Δx² + Δy²) with zero sky all round the frame, normalized by n⁴/F². */
public final class TsvProvider implements RegularizerProvider {
    @Override
    public String name() {
        return "tsv";
    }

    @Override
    public String description() {
        return "Total squared variation; prefers smooth images";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Normalization.OPTION);
    }

    @Override
    public Regularizer bind(ImageContext context, Options options) {
        int width = context.grid().width();
        double factor = Math.pow(context.pixelsPerResolution(), 4) / Math.pow(context.fluxJy(), 2);
        return Normalization.apply(options, factor, (image, weight, gradient) -> {
            double sum = 0;
            for (int start = 0; start < gradient.length; start += width) {
                sum += addRow(image.pixels(), start, width, 2 * weight, gradient);
            }
            return weight * sum;
        });
    }

    /** Summed by parts, the cost is Σ I·L and the gradient 2L, where L = 4I − the four neighbours. */
    private static double addRow(double[] pixels, int start, int width, double factor, double[] gradient) {
        boolean hasSouth = start > 0;
        boolean hasNorth = start + width < pixels.length;
        double sum = 0;
        double west = 0;
        for (int i = start; i < start + width; i++) {
            double east = i + 1 < start + width ? pixels[i + 1] : 0;
            double laplacian = 4 * pixels[i]
                    - west
                    - east
                    - (hasSouth ? pixels[i - width] : 0)
                    - (hasNorth ? pixels[i + width] : 0);
            sum += pixels[i] * laplacian;
            gradient[i] += factor * laplacian;
            west = pixels[i];
        }
        return sum;
    }
}
