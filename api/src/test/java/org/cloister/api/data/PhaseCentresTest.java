package org.cloister.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.junit.jupiter.api.Test;

class PhaseCentresTest {
    private static final double MAS = Math.toRadians(1 / 3.6e6);
    private static final double U = 3e8;
    private static final double V = -1e8;

    private final List<String> notes = new ArrayList<>();

    @Test
    void aPointSourceHasOnePhaseAfterTheShift() {
        Visibilities data = Observation.join(List.of(pointSeenFrom("S", 0, 0), pointSeenFrom("S", 4, -3)), notes::add)
                .visibilities();

        assertThat(data.real(1)).isCloseTo(data.real(0), within(1e-5));
        assertThat(data.imaginary(1)).isCloseTo(data.imaginary(0), within(1e-5));
        assertThat(notes).singleElement().asString().contains("observation 2 of 2", "5mas", "shifted");
    }

    @Test
    void theRoundingOfAHeaderIsNoShift() {
        Observation second = pointSeenFrom("S", 1e-4, 0);

        assertThat(Observation.join(List.of(pointSeenFrom("S", 0, 0), second), notes::add)
                        .visibilities()
                        .real(1))
                .isEqualTo(second.visibilities().real(0));
        assertThat(notes).isEmpty();
    }

    @Test
    void twoNamesThatNoImageCouldHoldAreRefused() {
        assertThatThrownBy(() -> Observation.join(List.of(pointSeenFrom("A", 0, 0), pointSeenFrom("B", 0, 6000))))
                .hasMessageContaining("'A' and 'B' are 6arcsec apart");
    }

    /** A source 1 mas east and 2 north of RA 150°, Dec 60°, from a phase centre so many mas from there. */
    private static Observation pointSeenFrom(String name, double east, double north) {
        ObservationBuilder builder = Observation.builder(
                Target.of(name, Angle.ofDegrees(150 + 2 * east / 3.6e6), Angle.ofDegrees(60 + north / 3.6e6)));
        double phase = 2 * Math.PI * MAS * (U * (1 - east) + V * (2 - north));
        return builder.baseline(builder.addStation(Station.named("P")), builder.addStation(Station.named("Q")))
                .point(builder.addBand(Band.of(1e10, 0)), U, V)
                .addVisibility(Math.cos(phase), Math.sin(phase), 1)
                .build();
    }
}
