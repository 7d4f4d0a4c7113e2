package org.cloister.engine.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DrawnModeTest {
    @Test
    void peaksWithNoGapBetweenThemAreOneMode() {
        Trace east = new Trace("mas", new double[][] {{0, 1, 2, 3, 4, 5, 50, 51, 52, 53}});
        Trace nearest = new Trace("", new double[][] {{0, 0, 0, 2, 2, 2, 1, 1, 1, 1}});

        List<DrawnMode> modes = DrawnMode.allOf(nearest, Map.of("point.east", east));

        assertThat(modes).extracting(DrawnMode::weight).containsExactly(0.6, 0.4);
        assertThat(modes.get(0).traces().get("point.east").mean()).isEqualTo(2.5);
    }

    @Test
    void theBestFitsModeComesFirstUnlessAnotherIsClearlyHeavier() {
        assertThat(mainOf(0, 0, 1, 1, 1)).isZero();
        assertThat(mainOf(0, 1, 1, 1, 1)).isOne();
    }

    private static int mainOf(double... peaks) {
        Trace nearest = new Trace("", new double[][] {peaks});
        return DrawnMode.allOf(nearest, Map.of("point.east", nearest)).get(0).number();
    }
}
