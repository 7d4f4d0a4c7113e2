package org.cloister.engine.internal.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Objective;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.numerics.internal.Kernels;
import org.junit.jupiter.api.Test;

class SqueezerTest {
    private static final int SIZE = 300;
    private static final int NARROW = 20;

    private final Random random = new Random(1);

    /** Measurements in oblique directions, with signals-to-noise from 3 to 3,000. */
    private final List<double[]> rows = IntStream.range(0, NARROW)
            .mapToObj(k -> noise(3 * Math.pow(1000, k / (NARROW - 1.0)) / Math.sqrt(SIZE)))
            .toList();

    private final Objective density = (point, gradient) -> {
        Kernels.SCALAR.addScaled(point, 1, point, gradient);
        double cost = Kernels.SCALAR.dot(point, point);
        for (double[] row : rows) {
            double sigmas = Kernels.SCALAR.dot(row, point);
            Kernels.SCALAR.addScaled(gradient, 2 * sigmas, row, gradient);
            cost += sigmas * sigmas;
        }
        return cost;
    };

    @Test
    void leavesADensityOfUnitWidthWithAFactorForEachNarrowDirection() {
        Whitening whitening = Whitening.ofRows(
                new Squeezer(density, List.of(new double[SIZE]), new Progress((stage, share) -> {}, () -> false))
                        .whitening(random)
                        .toRows());
        assertThat(whitening.rank()).isBetween(NARROW - 1, NARROW + 2);

        double[] way = noise(1);
        double[] gradient = new double[SIZE];
        assertThat(whitening.of(density).evaluate(way, gradient))
                .isCloseTo(Kernels.SCALAR.dot(way, way), within(15.0))
                .isCloseTo(Kernels.SCALAR.dot(way, gradient) / 2, within(1e-6));
    }

    private double[] noise(double sigma) {
        return DoubleStream.generate(() -> sigma * random.nextGaussian())
                .limit(SIZE)
                .toArray();
    }
}
