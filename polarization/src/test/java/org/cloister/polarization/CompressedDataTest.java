package org.cloister.polarization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Objective;
import org.cloister.testkit.Fixtures;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

/** A linear problem, whose evidence and posterior dense algebra gives too. */
class CompressedDataTest {
    private static final int UNKNOWNS = 30;
    private static final int MEASUREMENTS = 60;
    private static final double TRUE_RMS = 0.02;

    private final Random random = new Random(1);
    private final RealMatrix design = MatrixUtils.createRealMatrix(IntStream.range(0, MEASUREMENTS)
            .mapToObj(row -> IntStream.range(0, UNKNOWNS)
                    .mapToDouble(column -> 300 * Math.pow(0.8, column) * random.nextGaussian())
                    .toArray())
            .toArray(double[][]::new));
    private final RealVector data = design.operate(normal(UNKNOWNS).mapMultiply(TRUE_RMS / Spread.LEAKAGE.first))
            .add(normal(MEASUREMENTS));
    private final Unknowns unknowns = new Unknowns(
            List.of(new Unknowns.Block("d", Spread.LEAKAGE, UNKNOWNS, false)), Fixtures.imageContext(4, 4, 1));
    private final CompressedData compressed = compress();

    @Test
    void evidenceIsThatOfAllTheDataAndFindsTheTrueSpread() {
        Evidence evidence = new Evidence(compressed, unknowns);

        assertThat(evidence.cost(priors(0.01)) - evidence.cost(priors(0.05)))
                .isCloseTo(denseCost(0.01) - denseCost(0.05), within(0.2));
        assertThat(evidence.choose(Priors.FIRST, false, false).rms(Spread.LEAKAGE))
                .isCloseTo(TRUE_RMS, withinPercentage(30));
    }

    @Test
    void minimumAndErrorsAreThoseOfTheDensePosterior() {
        RealMatrix widened = design.scalarMultiply(TRUE_RMS / Spread.LEAKAGE.first);
        RealMatrix covariance =
                MatrixUtils.inverse(widened.transposeMultiply(widened).add(identity(UNKNOWNS)));
        Curvature curvature = new Curvature(compressed, unknowns, priors(TRUE_RMS));

        assertThat(curvature.minimize(costOf(widened), new double[UNKNOWNS]))
                .containsExactly(covariance.operate(widened.preMultiply(data)).toArray(), within(1e-3));
        for (int i = 0; i < UNKNOWNS; i++) {
            assertThat(curvature.sigma(i)).isCloseTo(Math.sqrt(covariance.getEntry(i, i)), withinPercentage(1));
        }
    }

    private CompressedData compress() {
        double[] point = normal(UNKNOWNS).toArray();
        double[] gradient = new double[UNKNOWNS];
        costOf(design).evaluate(point, gradient);
        return CompressedData.of(point, gradient, costOf(design));
    }

    private Objective costOf(RealMatrix matrix) {
        return (point, gradient) -> {
            RealVector x = new ArrayRealVector(point);
            RealVector residual = matrix.operate(x).subtract(data);
            System.arraycopy(matrix.preMultiply(residual).add(x).mapMultiply(2).toArray(), 0, gradient, 0, UNKNOWNS);
            return residual.dotProduct(residual) + x.dotProduct(x);
        };
    }

    private double denseCost(double rms) {
        RealMatrix widened = design.scalarMultiply(rms / Spread.LEAKAGE.first);
        LUDecomposition covariance =
                new LUDecomposition(widened.multiplyTransposed(widened).add(identity(MEASUREMENTS)));
        return data.dotProduct(covariance.getSolver().solve(data)) + Math.log(covariance.getDeterminant());
    }

    private RealVector normal(int size) {
        return new ArrayRealVector(
                DoubleStream.generate(random::nextGaussian).limit(size).toArray());
    }

    private static RealMatrix identity(int size) {
        return MatrixUtils.createRealIdentityMatrix(size);
    }

    private static Priors priors(double rms) {
        return Priors.FIRST.withRms(Spread.LEAKAGE, rms);
    }
}
