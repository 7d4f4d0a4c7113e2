package org.cloister.optimizers;

import static org.assertj.core.api.Assertions.assertThat;

import org.cloister.api.plugin.Objective;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineSearchTest {
    /** Falls gently, with ripples, to a minimum near 30. */
    private static final Objective RIPPLED = (x, gradient) -> {
        gradient[0] = (x[0] - 30) / 15 + 0.9 * Math.cos(3 * x[0]);
        return (x[0] - 30) * (x[0] - 30) / 30 + 0.3 * Math.sin(3 * x[0]);
    };

    @ParameterizedTest
    @CsvSource({"1e-6,0.9", "1e-6,0.1", "1,0.01", "55,0.1", "1e8,0.1", "1e8,0.9"})
    void meetsTheStrongWolfeConditionsFromAnyFirstStep(double firstStep, double curvatureLimit) {
        Point start = new Point(1);
        start.evaluate(RIPPLED);
        Point result = new Point(1);

        double step =
                new LineSearch(RIPPLED, () -> 1, curvatureLimit).along(start, new double[] {1}, firstStep, result);

        assertThat(result.parameters[0]).isEqualTo(step).isPositive();
        assertThat(result.cost).isLessThanOrEqualTo(start.cost + 1e-4 * step * start.gradient[0]);
        assertThat(Math.abs(result.gradient[0])).isLessThanOrEqualTo(curvatureLimit * Math.abs(start.gradient[0]));
    }
}
