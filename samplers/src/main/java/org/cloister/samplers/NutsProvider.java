package org.cloister.samplers;

import java.util.List;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.plugin.SamplerProvider;

/** {@code nuts}: the No-U-Turn sampler (Hoffman and Gelman 2014). */
public final class NutsProvider implements SamplerProvider {
    @Override
    public String name() {
        return "nuts";
    }

    @Override
    public String description() {
        return "The No-U-Turn sampler, with a mass matrix and a step that it learns";
    }

    @Override
    public List<Option<?>> options() {
        return Nuts.OPTIONS;
    }

    @Override
    public Sampler bind(SamplerContext context, Options options) {
        return new Nuts(context, options);
    }
}
