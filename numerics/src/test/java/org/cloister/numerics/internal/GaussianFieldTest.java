package org.cloister.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.junit.jupiter.api.Test;

class GaussianFieldTest {
    private static final Grid GRID = Grid.of(61, 45, Angle.ofRadians(1));

    @Test
    void whiteCoefficientsGiveTheStatedRmsAndCorrelation() {
        // A slope of 3 is the spectrum of the correlation exp(−r/ℓ), and one of 5 that of (1 + r/ℓ) exp(−r/ℓ).
        GaussianField field = new GaussianField(GRID, 3, 5, 2);
        int middle = 22 * GRID.width() + 30;
        double[] pixels = new double[GRID.size()];
        double squares = 0;
        double[] covariance = new double[2];
        for (int mode = 0; mode < field.coefficientCount(); mode++) {
            double[] unit = new double[field.coefficientCount()];
            unit[mode] = 1;
            field.synthesize(unit, 0, 0.5, pixels);
            squares += Kernels.SCALAR.dot(pixels, pixels) / GRID.size();
            covariance[0] += pixels[middle] * pixels[middle];
            covariance[1] += pixels[middle] * pixels[middle + 6];
        }

        assertThat(squares).isCloseTo(0.25, within(1e-12));
        assertThat(covariance[1] / covariance[0]).isCloseTo(3 * Math.exp(-2), within(0.01));
    }

    @Test
    void pullingBackIsTheTransposeAndAddsAtTheOffset() {
        GaussianField field = new GaussianField(GRID, 4, GaussianField.USUAL_SLOPE, 6);
        Random random = new Random(1);
        double[] values = random.doubles(3L + field.coefficientCount()).toArray();
        double[] weights = random.doubles(GRID.size()).toArray();
        double[] pixels = new double[GRID.size()];
        double[] gradient = new double[values.length];
        Arrays.fill(gradient, 1);

        field.synthesize(values, 3, 2, pixels);
        field.pullBack(weights, 2, gradient, 3);

        assertThat(Kernels.SCALAR.dot(gradient, values) - Arrays.stream(values).sum())
                .isCloseTo(Kernels.SCALAR.dot(pixels, weights), within(1e-8));
        assertThat(field.coefficientsOf(pixels, 2))
                .containsExactly(Arrays.copyOfRange(values, 3, values.length), within(1e-9));
    }

    @Test
    void aSmoothFieldHasFewModes() {
        assertThat(new GaussianField(GRID, 20, 6, 2).coefficientCount()).isEqualTo(64);
        assertThat(new GaussianField(GRID, 0.5, 4, 2).coefficientCount()).isEqualTo(GRID.size());
    }
}
