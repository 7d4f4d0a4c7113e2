package org.cloister.engine.internal.objective;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.cloister.api.plugin.OptimizerResult;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.StopReason;
import org.cloister.engine.internal.recipe.Round;
import org.junit.jupiter.api.Test;

class PatienceTest {
    @Test
    void aRoundEndsOnceTwentyIterationsGainTooLittle() {
        OptimizerResult result = run(Map.of("iterations", 500, "settled", 1e-3), k -> 1000 - Math.min(k, 70));

        assertThat(result.iterations()).isEqualTo(90);
        assertThat(result.reason()).isEqualTo(StopReason.CONVERGED);
    }

    @Test
    void aRoundGoesOnOnlyWhileFiftyIterationsGainAPercent() {
        // From 130 on the cost stays at 870, and its fall since 50 before is first under 8.7 at 172.
        OptimizerResult result = run(Map.of("iterations", 100, "extensions", 3), k -> 1000 - Math.min(k, 130));

        assertThat(result.iterations()).isEqualTo(172);
        assertThat(result.reason()).isEqualTo(StopReason.ITERATION_LIMIT);
    }

    @Test
    void theLimitsHoldHoweverTheCostFalls() {
        assertThat(run(Map.of("iterations", 100, "extensions", 2), k -> 1000 - k)
                        .iterations())
                .isEqualTo(300);
        assertThat(run(Map.of("iterations", 100), k -> 1000).iterations()).isEqualTo(100);
    }

    /** An optimizer whose cost after each iteration is given. */
    private static OptimizerResult run(Map<String, Object> options, IntToDoubleFunction cost) {
        Round round = new Round(Options.of(Round.OPTIONS, options), Map.of("gains", 1.0), Map.of());
        Patience patience = new Patience(round, new Progress((stage, share) -> {}, () -> false));
        int done = 0;
        while (done < patience.maxIterations() && !patience.isCancelled()) {
            done++;
            patience.iterationDone(done, cost.applyAsDouble(done));
        }
        StopReason reason = done < patience.maxIterations() ? StopReason.CANCELLED : StopReason.ITERATION_LIMIT;
        return patience.explain(OptimizerResult.of(reason, cost.applyAsDouble(done), done));
    }
}
