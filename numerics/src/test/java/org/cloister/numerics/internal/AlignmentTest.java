package org.cloister.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleBinaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignmentTest {
    @ParameterizedTest
    @ValueSource(ints = {24, 100})
    void findsAShiftToAFractionOfAPixel(int pixels) {
        Image reference = pair(pixels, 0, 0);
        double[] aligned = Alignment.onto(pair(pixels, 0.137, -0.09), reference).toArray();
        assertThat(aligned).containsExactly(reference.toArray(), within(0.02));
    }

    @Test
    void resamplingKeepsFluxAndShape() {
        Image fine = Alignment.resample(pair(30, 0, 0), pair(75, 0, 0).grid());
        assertThat(fine.fluxJy()).isCloseTo(pair(30, 0, 0).fluxJy(), withinPercentage(0.2));
        assertThat(fine.withFluxJy(pair(75, 0, 0).fluxJy()).toArray())
                .containsExactly(pair(75, 0, 0).toArray(), within(0.01));
    }

    private static Image pair(int pixels, double east, double north) {
        DoubleBinaryOperator blob = (x, y) -> Math.exp(-(x * x + y * y) / 0.012);
        return Image.sample(
                Grid.square(pixels, Angle.ofRadians(1)),
                (x, y) -> blob.applyAsDouble(x - east, y - north)
                        + 0.5 * blob.applyAsDouble(x - east + 0.15, y - north - 0.1));
    }
}
