package org.cloister.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    @Test
    void selectionAgreesWithSortingThroughTiesAndNan() {
        Random random = new Random(1);
        for (int count = 1; count < 40; count++) {
            double[] values = random.ints(count, 0, 12)
                    .mapToDouble(value -> value == 11 ? Double.NaN : value)
                    .toArray();
            double[] sorted = values.clone();
            Arrays.sort(sorted);
            double[] selected = new double[count];
            Arrays.setAll(selected, rank -> Statistics.select(values.clone(), values.length, rank));

            assertThat(selected).isEqualTo(sorted);
            assertThat(Double.valueOf(Statistics.median(values)))
                    .isEqualTo(Double.valueOf((sorted[(count - 1) / 2] + sorted[count / 2]) / 2));
        }
    }

    @Test
    void aQuantileIsInterpolatedAndLeavesItsValuesAlone() {
        double[] values = {40, 10, 30, 20, 0};

        assertThat(Statistics.quantile(values, 0.625)).isEqualTo(25);
        assertThat(values).containsExactly(40, 10, 30, 20, 0);
        assertThat(Statistics.median(new double[0])).isNaN();
    }
}
