package org.cloister.engine.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleBinaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.junit.jupiter.api.Test;

class MottleTest {
    private static final Angle RESOLUTION = Angle.parse("1mas");
    private static final int FEW_BASELINES = 21;

    @Test
    void aWideGaussianIsOnePatchOfItsKnownArea() {
        Mottle smooth = of((east, north) -> bell(east, north, 6));

        assertThat(smooth.patches()).isEqualTo(1);
        // A share f of a Gaussian lies within an area of 2πσ² ln(1/(1 − f)).
        assertThat(smooth.elements())
                .isCloseTo(2 * Math.PI * (36 + 1) / (8 * Math.log(2)) * Math.log(20), withinPercentage(3));
        assertThat(smooth.isBeyond(FEW_BASELINES)).isFalse();
    }

    @Test
    void aPatchyHazeIsTooMuchForFewBaselinesOnly() {
        Mottle patchy = of((east, north) -> bell(east, north, 6) * (1.2 + Math.cos(2 * east) * Math.cos(2 * north)));

        assertThat(patchy.isBeyond(FEW_BASELINES)).isTrue();
        assertThat(patchy.isBeyond(45)).isFalse();
    }

    private static double bell(double east, double north, double fwhm) {
        return Math.exp(-4 * Math.log(2) * (east * east + north * north) / (fwhm * fwhm));
    }

    private static Mottle of(DoubleBinaryOperator inResolutions) {
        double unit = RESOLUTION.radians();
        return Mottle.of(
                Image.sample(
                        Grid.square(129, RESOLUTION.times(32)),
                        (east, north) -> inResolutions.applyAsDouble(east / unit, north / unit)),
                RESOLUTION);
    }
}
