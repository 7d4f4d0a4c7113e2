package org.cloister.samplers;

import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.plugin.SamplerProvider;

/** {@code tempering}: parallel tempering around {@code nuts}, for a density with several modes. */
public final class TemperingProvider implements SamplerProvider {
    @Override
    public String name() {
        return "tempering";
    }

    @Override
    public String description() {
        return "Parallel tempering around nuts, which gives separate modes their right weights";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(Tempering.OPTIONS.stream(), Nuts.OPTIONS.stream()).toList();
    }

    @Override
    public Sampler bind(SamplerContext context, Options options) {
        return new Tempering(context, options);
    }
}
