package org.cloister.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Peak;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.plugin.SamplerProvider;
import org.cloister.testkit.SamplerContract;
import org.junit.jupiter.api.Test;

class TemperingTest extends SamplerContract {
    /** Weights of 0.8 and 0.2, with sigmas of 1 and 0.5, at (0, 0) and (20, 0). */
    private static final Objective TWO_MODES = (x, gradient) -> {
        double broad = Math.log(0.8) - (x[0] * x[0] + x[1] * x[1]) / 2;
        double narrow = Math.log(0.2 * 4) - 2 * (Math.pow(x[0] - 20, 2) + x[1] * x[1]);
        double share = 1 / (1 + Math.exp(broad - narrow));
        gradient[0] = 2 * (1 - share) * x[0] + 8 * share * (x[0] - 20);
        gradient[1] = 2 * (1 - share) * x[1] + 8 * share * x[1];
        return -2 * (Math.max(broad, narrow) + Math.log1p(Math.exp(-Math.abs(broad - narrow))));
    };

    @Override
    protected SamplerProvider provider() {
        return new TemperingProvider();
    }

    @Override
    protected Options options() {
        return super.options().with("rungs", 2).with("reach", 2);
    }

    @Test
    void weighsKnownModesRightlyThoughTheirShapesAreGivenWrongly() {
        double[][] tilted = {{2, 0.9}, {0.9, 1}};
        SamplerContext context = SamplerContext.of(TWO_MODES, 2)
                .withPeaks(List.of(Peak.of(new double[] {0.5, 0}, tilted), Peak.of(new double[] {20, 0}, tilted)));

        Drawn drawn = new Drawn(provider(), Map.of(), context, 200, 8000);

        assertThat(drawn.mean(x -> x[0] > 10 ? 1 : 0)).isCloseTo(0.2, within(0.035));
        assertThat(drawn.mean(x -> x[1] * x[1])).isCloseTo(0.85, within(0.07));
    }

    @Test
    void findsAndWeighsAModeThatNutsAloneMisses() {
        SamplerContext context = SamplerContext.of(TWO_MODES, 2);

        assertThat(new Drawn(provider(), Map.of(), context, 300, 6000).mean(x -> x[0] > 10 ? 1 : 0))
                .isCloseTo(0.2, within(0.07));
        assertThat(new Drawn(new NutsProvider(), Map.of(), context, 300, 2000).mean(x -> x[0] > 10 ? 1 : 0))
                .isZero();
    }
}
