package org.cloister.api.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.assertj.core.data.Offset;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.junit.jupiter.api.Test;

class ClosureValuesTest {
    private static final Offset<Double> ROUNDING = within(1e-12);
    private static final ClosureRules ALL = ClosureRules.DEFAULT.withMinimalSets(false);

    @Test
    void aClosurePhaseIsWrappedAndItsResidualIsAChord() {
        Observation data = observation(3);
        ClosureSet set = ClosureSet.triangles(data, ALL);
        ClosureValues phases = ClosureValues.of(set, data.visibilities(), ALL);
        // Round the triangle 0, 1, 2 the phases are 2 + 2 − (−1) = 5, and the other way round −5.
        int turn = (set.station(0, 1) - set.station(0, 0) + 3) % 3 == 1 ? 1 : -1;
        double sigma = Math.sqrt(0.6 * 0.6 + 0.6 * 0.6 + 0.6 * 0.6);

        assertThat(phases.value(0)).isCloseTo(turn * (5 - 2 * Math.PI), ROUNDING);
        assertThat(phases.sigma(0)).isCloseTo(sigma, ROUNDING);
        assertThat(phases.residual(0, new double[3]))
                .isCloseTo(-turn * Math.sqrt(2 - 2 * Math.cos(5)) / sigma, ROUNDING);
    }

    @Test
    void closureAmplitudesAreDebiasedIfTheRulesSaySo() {
        Observation data = observation(4);
        ClosureSet set = ClosureSet.quadrangles(data, ALL);
        ClosureValues debiased = ClosureValues.of(set, data.visibilities(), ALL);
        ClosureValues raw = ClosureValues.of(set, data.visibilities(), ALL.withDebiasing(false));

        assertThat(set.size()).isEqualTo(3);
        for (int closure = 0; closure < set.size(); closure++) {
            double ratio = amplitude(set, closure, 0)
                    * amplitude(set, closure, 2)
                    / (amplitude(set, closure, 1) * amplitude(set, closure, 3));
            assertThat(raw.value(closure)).isCloseTo(Math.log(ratio), ROUNDING);
            // Each leg has σ/|V| = 3/5, or 3/4 once debiased.
            assertThat(raw.sigma(closure)).isCloseTo(2 * 0.6, ROUNDING);
            assertThat(debiased.residual(closure, new double[6])).isCloseTo(Math.log(ratio) / (2 * 0.75), ROUNDING);
        }
    }

    @Test
    void aPhaseMisfitIgnoresWholeTurns() {
        assertThat(ClosureValues.phaseMisfit(Math.PI / 3 + 2 * Math.PI)).isCloseTo(1, ROUNDING);
        assertThat(ClosureValues.phaseMisfit(-Math.PI / 3 + 6 * Math.PI)).isCloseTo(-1, ROUNDING);
    }

    private static double amplitude(ClosureSet set, int closure, int leg) {
        return amplitude(set.station(closure, leg), set.station(closure, (leg + 1) % 4));
    }

    private static double amplitude(int one, int other) {
        return 1 + one + other;
    }

    private static Observation observation(int stations) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(230e9, 2e9));
        for (int second = 0; second < stations; second++) {
            builder.addStation(Station.named("S" + second));
            for (int first = 0; first < second; first++) {
                double amplitude = amplitude(first, second);
                double phase = second - first == 1 ? 2 : -1;
                builder.time(57_854, 10)
                        .baseline(first, second)
                        .point(band, 1e9 * (second - first), 1e9 * (second * second - first * first))
                        .addVisibility(amplitude * Math.cos(phase), amplitude * Math.sin(phase), 0.6 * amplitude);
            }
        }
        return builder.build();
    }
}
