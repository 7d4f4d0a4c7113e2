package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;

class SelfCalibrationTest {
    private static final Observation CLEAN = Skies.observe(Skies.DOUBLE, 0);
    private static final VisibilityBuffer MODEL = Imager.create().predict(CLEAN, Skies.DOUBLE, "dtft");

    @Test
    void takesAnyGainsOutOfNoiselessData() {
        SelfCalibration.Solution solution =
                SelfCalibration.DEFAULT.solve(Fixtures.withRandomGains(CLEAN, 1, 0.4, 10), MODEL);
        Visibilities calibrated = solution.calibrated().visibilities();
        for (int i = 0; i < calibrated.size(); i++) {
            assertThat(calibrated.real(i)).isCloseTo(MODEL.real()[i], within(1e-9));
            assertThat(calibrated.imaginary(i)).isCloseTo(MODEL.imaginary()[i], within(1e-9));
            assertThat(calibrated.sigma(i)).isCloseTo(0.01, within(1e-9));
        }
        assertThat(solution.gains().gains()).hasSize(8 * 30);
        assertThat(solution.gains().amplitudeScatter()).isCloseTo(0.4, within(0.06));
    }

    @Test
    void phaseOnlyAndATightPriorLeaveAmplitudesAlone() {
        Observation data = Fixtures.withRandomGains(CLEAN, 1, 0.2, 10);
        assertThat(SelfCalibration.DEFAULT
                        .withPhaseOnly(true)
                        .solve(data, MODEL)
                        .gains()
                        .amplitudeScatter())
                .isZero();
        assertThat(SelfCalibration.DEFAULT
                        .withGainSigma(1e-5)
                        .solve(data, MODEL)
                        .gains()
                        .amplitudeScatter())
                .isLessThan(1e-4);
    }

    @Test
    void anIntervalSharesGainsButNeverAcrossAScan() {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(230e9, 1e9));
        Stream.of("A", "B", "C").forEach(name -> builder.addStation(Station.named(name)));
        for (int seconds : new int[] {0, 10, 20, 30, 40, 50, 1000, 1010}) {
            for (int a = 0; a < 3; a++) {
                builder.time(58_000 + seconds / 86_400.0, 10)
                        .baseline(a, (a + 1) % 3)
                        .point(band, 1e9, 0)
                        .addVisibility(4, 0, 0.1);
            }
        }
        VisibilityBuffer point = new VisibilityBuffer(24);
        Arrays.fill(point.real(), 1);
        Observation data = builder.build();
        assertThat(SelfCalibration.DEFAULT
                        .withIntervalSeconds(30)
                        .solve(data, point)
                        .gains()
                        .gains())
                .hasSize(3 * 3)
                .allSatisfy(gain -> assertThat(gain.amplitude()).isCloseTo(2, within(1e-9)));
        assertThat(SelfCalibration.DEFAULT
                        .withIntervalSeconds(Double.POSITIVE_INFINITY)
                        .solve(data, point)
                        .gains()
                        .gains())
                .hasSize(2 * 3);
    }

    @Test
    void aModelWithNoFluxIsRefused() {
        assertThatThrownBy(() -> SelfCalibration.DEFAULT.solve(CLEAN, new VisibilityBuffer(MODEL.size())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no flux");
    }
}
