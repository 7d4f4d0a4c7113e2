package org.cloister.sky.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class QuadraticTest {
    /** One datum y = a + b ± 1 of 3, under a prior whose covariance is 4 · [[2, 1], [1, 2]]. So y's variance is 25. */
    @Test
    void givesTheEvidenceAndThePosteriorOfALinearModel() {
        Quadratic covariance = new Quadratic(2);
        Quadratic cost = new Quadratic(2);
        for (int i = 0; i < 2; i++) {
            covariance.addCurvature(i, i, 2);
            cost.addCurvature(i, i, 1);
            cost.addPull(i, 3);
        }
        covariance.addCurvature(0, 1, 1);
        cost.addCurvature(0, 1, 1);
        cost.addPrior(0, covariance.priorOf(), 2);

        Quadratic left = cost.withSums(List.of(new double[] {1, 0})).integrated(2);

        assertThat(left.constant() + 9).isCloseTo(9 / 25.0 + Math.log(25), within(1e-12));
        assertThat(-left.pull(0)).isCloseTo(12 * 3 / 25.0, within(1e-12));
        assertThat(-left.curvature(0, 0)).isCloseTo(8 - 12 * 12 / 25.0, within(1e-12));
    }
}
