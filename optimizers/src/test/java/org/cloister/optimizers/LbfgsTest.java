package org.cloister.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.StopReason;
import org.cloister.testkit.OptimizerContract;
import org.junit.jupiter.api.Test;

class LbfgsTest extends OptimizerContract {
    @Override
    protected OptimizerProvider provider() {
        return new LbfgsProvider();
    }

    @Test
    void solvesABadlyScaledQuadraticInFewEvaluations() {
        AtomicInteger evaluations = new AtomicInteger();
        Objective bowl = (x, gradient) -> {
            evaluations.incrementAndGet();
            Arrays.setAll(gradient, i -> Math.pow(10, i / 2.0) * x[i]);
            return IntStream.range(0, x.length)
                    .mapToDouble(i -> gradient[i] * x[i] / 2)
                    .sum();
        };
        double[] x = {1, 1, 1, 1, 1, 1, 1};

        provider().bind(x.length, options()).minimize(bowl, x, () -> 50);

        assertThat(x).containsExactly(new double[7], within(1e-5));
        assertThat(evaluations.get()).isLessThan(70);
    }

    @Test
    void saysWhenTheGradientPointsTheWrongWay() {
        Objective wrong = (x, gradient) -> {
            gradient[0] = -2 * x[0];
            return x[0] * x[0];
        };

        assertThat(provider()
                        .bind(1, options())
                        .minimize(wrong, new double[] {3}, () -> 50)
                        .reason())
                .isEqualTo(StopReason.NO_PROGRESS);
    }
}
