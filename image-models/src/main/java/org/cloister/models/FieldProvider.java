package org.cloister.models;

import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/**
 * {@code field}: ln I = ln P + DCT⁻¹(S·z), scaled to the flux, at a cost of Σ z². The spectrum S(k) ∝ 1/(1 + (2πℓk)²)
 * lets broad structure move first, and holds compact and diffuse emission together.
 */
public final class FieldProvider implements ImageModelProvider {
    /** By default one resolution, the finest scale that the data fix. */
    private static final Option<Double> LENGTH = Option.number("length", "The correlation length, in resolutions")
            .between(0.01, 1000)
            .withDefault(1.0);

    /** By default a factor of 4.5 in brightness, so that 3σ spans two decades either way. */
    private static final Option<Double> RMS = Option.number(
                    "rms", "How far the log brightness is expected to stray from the prior")
            .between(0.01, 100)
            .withDefault(1.5);

    @Override
    public String name() {
        return "field";
    }

    @Override
    public String description() {
        return "A multi-scale random field in log brightness, about the prior";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LENGTH, RMS);
    }

    @Override
    public ImageModel bind(ImageContext context, Options options) {
        double lengthPixels = options.get(LENGTH) * context.pixelsPerResolution();
        return context.anchor()
                .<ImageModel>map(anchor -> new SampledField(context, anchor, lengthPixels, options.get(RMS)))
                .orElseGet(() -> new Field(context, lengthPixels, options.get(RMS)));
    }
}
