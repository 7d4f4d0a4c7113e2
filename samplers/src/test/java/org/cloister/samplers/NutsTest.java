package org.cloister.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.plugin.SamplerProvider;
import org.cloister.testkit.SamplerContract;
import org.junit.jupiter.api.Test;

/** Short chains of what the benchmark {@code KnownDensities} draws at length. */
class NutsTest extends SamplerContract {
    @Override
    protected SamplerProvider provider() {
        return new NutsProvider();
    }

    /** The sum of each hundred has a sigma of 0.1, not 10. A diagonal metric would take hundreds of steps a draw. */
    @Test
    void learnsTheStiffDirectionsOfAGaussianInAThousandDimensions() {
        AtomicInteger gradients = new AtomicInteger();
        Objective stiff = (x, gradient) -> {
            gradients.incrementAndGet();
            double cost = Vectors.dot(x, x);
            for (int first = 0; first < x.length; first += 100) {
                double sum = Arrays.stream(x, first, first + 100).sum();
                cost += 99.99 * sum * sum;
                for (int i = first; i < first + 100; i++) {
                    gradient[i] = 2 * (x[i] + 99.99 * sum);
                }
            }
            return cost;
        };

        Drawn drawn = new Drawn(provider(), Map.of(), SamplerContext.of(stiff, 1000), 60, 300);

        assertThat(drawn.mean(x -> Vectors.dot(x, x))).isCloseTo(990, within(15.0));
        assertThat(drawn.mean(x -> Math.pow(Arrays.stream(x).sum(), 2))).isCloseTo(0.1, within(0.035));
        assertThat(gradients.get() / 360).isLessThan(40);
    }

    /** Neal's: v has a sigma of 3, and the two other values have a variance of eᵛ. */
    @Test
    void reachesTheNeckOfAFunnelOnlyByHalvingItsSteps() {
        Objective funnel = (x, gradient) -> {
            double precision = Math.exp(-x[0]);
            double squares = (x[1] * x[1] + x[2] * x[2]) * precision;
            gradient[0] = 2 * x[0] / 9 + 2 - squares;
            gradient[1] = 2 * x[1] * precision;
            gradient[2] = 2 * x[2] * precision;
            return x[0] * x[0] / 9 + 2 * x[0] + squares;
        };
        SamplerContext context = SamplerContext.of(funnel, 3);

        Drawn drawn = new Drawn(provider(), Map.of(), context, 300, 20_000);
        Drawn plain = new Drawn(provider(), Map.of("halvings", 0), context, 300, 2000);

        assertThat(drawn.mean(x -> x[0])).isCloseTo(0, within(0.4));
        assertThat(drawn.mean(x -> x[0] < -5 ? 1 : 0)).isCloseTo(0.0478, within(0.02));
        assertThat(drawn.diverged()).isLessThan(plain.diverged());
    }
}
