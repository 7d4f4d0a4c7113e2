package org.cloister.engine.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Peak;
import org.junit.jupiter.api.Test;

class LandscapeTest {
    private static final Map<String, Integer> TWO_PARTS = Map.of("one.east", 0, "two.east", 1);

    @Test
    void findsTheTopAndTheCovarianceOfAGaussian() {
        // The covariance is [[4, 1], [1, 1]] / 10⁴.
        Objective gaussian = (x, gradient) -> {
            gradient[0] = 2e4 * (x[0] - 1 - x[1]) / 3;
            gradient[1] = 2e4 * (4 * x[1] - (x[0] - 1)) / 3;
            return ((x[0] - 1) * gradient[0] + x[1] * gradient[1]) / 2;
        };
        Landscape landscape =
                new Landscape(gaussian, List.of(new double[] {3, 2}, new double[] {-1, 0}), TWO_PARTS, Map.of());

        assertThat(landscape.modeCount()).isOne();
        assertThat(landscape.hasLikeParts()).isFalse();
        Peak peak = landscape.contextOf(gaussian).peaks().get(0);
        assertThat(peak.centre()).containsExactly(new double[] {1, 0}, within(1e-3));
        assertThat(peak.covariance()[0]).containsExactly(new double[] {4e-4, 1e-4}, within(1e-7));
    }

    /** The window must not change the density of the wrapped angle, which here is broad and repeats every half turn. */
    @Test
    void anAngleKeepsItsDensityOnceItIsWrapped() {
        Objective ellipse = (x, gradient) -> {
            gradient[0] = 2 * Math.sin(2 * (x[0] - 1));
            return -Math.cos(2 * (x[0] - 1));
        };
        Landscape landscape =
                new Landscape(ellipse, List.of(new double[] {1}), Map.of("one.pa", 0), Map.of(0, 2 * Math.PI));
        Objective confined = landscape.contextOf(ellipse).objective();

        for (double angle : new double[] {1, 2, 2.55}) {
            double sum = 0;
            for (int turns = -3; turns <= 3; turns++) {
                double[] point = {angle + turns * Math.PI};
                sum += Math.exp(-confined.evaluate(point, new double[1]) / 2);
                assertThat(landscape.place(point).point()[0]).isCloseTo(angle, within(1e-12));
            }
            assertThat(sum).isCloseTo(Math.exp(Math.cos(2 * (angle - 1)) / 2), within(1e-8));
        }
        double[] slope = new double[1];
        double rise = confined.evaluate(new double[] {2.5001}, slope) - confined.evaluate(new double[] {2.4999}, slope);
        confined.evaluate(new double[] {2.5}, slope);
        assertThat(slope[0]).isCloseTo(rise / 2e-4, within(1e-5));
    }

    @Test
    void likePartsThatHaveSwappedAreOneModeUnderItsNames() {
        // Least at (1, 3) and at (3, 1).
        Objective pair = (x, gradient) -> {
            double sum = 100 * (x[0] + x[1] - 4);
            double product = 100 * (x[0] * x[1] - 3);
            gradient[0] = 2 * (sum + product * x[1]);
            gradient[1] = 2 * (sum + product * x[0]);
            return (sum * sum + product * product) / 100;
        };
        Landscape landscape =
                new Landscape(pair, List.of(new double[] {1, 3}, new double[] {3, 1}), TWO_PARTS, Map.of());

        assertThat(landscape.modeCount()).isOne();
        assertThat(landscape.place(new double[] {2.9, 1.1}).point()).containsExactly(1.1, 2.9);
    }
}
