package org.cloister.regularizers;

import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;

/** {@code flux}: (ΣI − F)², normalized by 1/F². */
public final class FluxProvider implements RegularizerProvider {
    @Override
    public String name() {
        return "flux";
    }

    @Override
    public String description() {
        return "Holds the total flux, which closure quantities leave free";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Normalization.OPTION);
    }

    @Override
    public Regularizer bind(ImageContext context, Options options) {
        Regularizer sum = new SquaredMoment(context.grid(), (east, north) -> 1, context.fluxJy());
        return Normalization.apply(options, Math.pow(context.fluxJy(), -2), sum);
    }
}
