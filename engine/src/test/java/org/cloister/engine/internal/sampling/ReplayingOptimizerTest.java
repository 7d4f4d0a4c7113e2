package org.cloister.engine.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.OptimizerResult;
import org.cloister.api.plugin.StopReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayingOptimizerTest {
    @TempDir
    private Path folder;

    private int descents;

    @Test
    void aResumedRunMakesOnlyTheDescentsThatTheFirstDidNot() {
        assertThat(minimum(3, false)).isEqualTo(3);

        assertThat(minimum(3, true)).isEqualTo(3);
        assertThat(descents).isOne();
        assertThat(minimum(-3, true)).isEqualTo(-3);
        assertThat(descents).isEqualTo(2);
    }

    private double minimum(double centre, boolean resumes) {
        Objective bowl = (x, gradient) -> {
            gradient[0] = x[0] - centre;
            return gradient[0] * gradient[0] / 2;
        };
        Optimizer oneStep = (objective, x, control) -> {
            double[] gradient = new double[1];
            objective.evaluate(x, gradient);
            x[0] -= gradient[0];
            return OptimizerResult.of(StopReason.CONVERGED, 0, ++descents);
        };
        double[] point = {0};
        new ReplayingOptimizer(oneStep, new Checkpoints(folder, resumes), Duration.ZERO).minimize(bowl, point, () -> 1);
        return point[0];
    }
}
