package org.cloister.samplers;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.plugin.SamplerProvider;

/** One seeded chain from the origin. */
final class Drawn {
    private final double[][] draws;
    private int diverged;

    Drawn(SamplerProvider provider, Map<String, Object> options, SamplerContext context, int warmUp, int count) {
        Sampler sampler = provider.bind(context, Options.of(provider.options(), options));
        SplittableRandom random = new SplittableRandom(1);
        double[] point = new double[context.parameterCount()];
        for (int draw = 0; draw < warmUp; draw++) {
            sampler.advance(point, draw < warmUp * 4 / 5 ? Sampler.Phase.LEARN : Sampler.Phase.SETTLE, random);
        }
        draws = new double[count][];
        for (int draw = 0; draw < count; draw++) {
            diverged += sampler.advance(point, Sampler.Phase.KEEP, random) == Sampler.Outcome.DIVERGED ? 1 : 0;
            draws[draw] = point.clone();
        }
    }

    double mean(ToDoubleFunction<double[]> function) {
        return Arrays.stream(draws).mapToDouble(function).average().orElseThrow();
    }

    int diverged() {
        return diverged;
    }
}
