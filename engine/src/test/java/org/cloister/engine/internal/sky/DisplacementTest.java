package org.cloister.engine.internal.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.api.sky.SkyContext;
import org.cloister.engine.Tracks;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplacementTest {
    private static final double EAST = 70 * Tracks.RESOLUTION;
    private static final double NORTH = -40 * Tracks.RESOLUTION;

    @ParameterizedTest
    @CsvSource({"0.01, 0.001", "1e-9, 120", "0.004, 40"})
    void aDistantPointFadesAsAPlainSumOverTheChannelOrTheIntegrationDoes(double bandShare, double seconds) {
        Observation observation = Tracks.observe(Tracks.sky(1, 70, -40, 0), 1, bandShare, seconds, 0, 0);
        Displacement displacement = new Displacement(SkyContext.of(observation), Smearing.of(observation));

        displacement.moveTo(EAST, NORTH);

        Visibilities data = observation.visibilities();
        assertThat(IntStream.range(0, data.size())
                        .mapToDouble(data::amplitude)
                        .min()
                        .orElseThrow())
                .isLessThan(0.9);
        for (int i = 0; i < data.size(); i++) {
            // The speed is that of a chord of 4.5°, which points 2° off the track.
            assertThat(Math.hypot(displacement.real(i) - data.real(i), displacement.imaginary(i) - data.imaginary(i)))
                    .isLessThan(seconds > 1 ? 0.03 : 0.002);
        }
    }

    @Test
    void withNoSmearingItIsTheExactPhasor() {
        Observation observation = Fixtures.observation(3);
        Samples samples = observation.samples();
        Displacement displacement = new Displacement(SkyContext.of(observation), null);

        displacement.moveTo(EAST, NORTH);

        for (int i = 0; i < samples.size(); i++) {
            double phase = 2 * Math.PI * (samples.u(i) * EAST + samples.v(i) * NORTH);
            assertThat(displacement.real(i)).isCloseTo(Math.cos(phase), within(1e-12));
            assertThat(displacement.imaginary(i)).isCloseTo(Math.sin(phase), within(1e-12));
        }
    }
}
