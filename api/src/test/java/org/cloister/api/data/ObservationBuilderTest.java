package org.cloister.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.junit.jupiter.api.Test;

class ObservationBuilderTest {
    private final ObservationBuilder builder = builderOf(Target.UNKNOWN, "A", "B", "C", "D");

    @Test
    void aReversedBaselineIsNegatedAndConjugated() {
        Observation observation = builder.time(0, 0)
                .baseline(3, 1)
                .point(0, 5, 6)
                .addVisibility(1, 2, 3)
                .build();

        assertThat(observation.stations()).extracting(Station::name).containsExactly("B", "D");
        assertThat(List.of(
                        observation.samples().u(0),
                        observation.samples().v(0),
                        observation.visibilities().imaginary(0)))
                .containsExactly(-5.0, -6.0, -2.0);
    }

    @Test
    void duplicatesAreAveragedByWeightButACopyCountsOnce() {
        builder.time(0, 0).point(0, 1, 1);
        builder.baseline(0, 1).addVisibility(1, 0, 1).addVisibility(6, 0, 2);
        builder.baseline(0, 2).addVisibility(7, 0, 1).addVisibility(7, 0, 1);

        Visibilities data = builder.build().visibilities();

        assertThat(new double[] {data.real(0), data.sigma(0), data.real(1), data.sigma(1)})
                .containsExactly(new double[] {2, Math.sqrt(0.8), 7, 1}, within(1e-12));
    }

    @Test
    void stampsThatDifferSlightlyShareASlotInAnyOrder() {
        for (double start : new double[] {20, 0, 10}) {
            add(start + 0.9, 10, 1, 2);
            add(start, 10, 0, 1);
            add(start + 0.3, 10, 0, 2);
        }

        List<Slot> slots = builder.build().samples().slots();

        assertThat(slots).extracting(Slot::end).containsExactly(3, 6, 9);
        assertThat((slots.get(1).mjd() - 58_000) * 86_400).isCloseTo(10.4, within(1e-4));
    }

    @Test
    void aBaselineThatComesAgainStartsANewSlot() {
        for (double seconds : new double[] {0, 60, 120, 180, 181}) {
            add(seconds, 60, 0, 1);
        }
        add(181, 60, 0, 2);

        assertThat(builder.build().samples().slots()).extracting(Slot::end).containsExactly(1, 2, 3, 4, 6);
    }

    @Test
    void aPauseOrAStatedScanStartsANewScan() {
        for (double seconds : new double[] {0, 10, 20, 40, 100, 110, 120, 130}) {
            builder.scan(seconds < 120 ? 7 : 8);
            add(seconds, 10, 0, 1);
        }

        assertThat(builder.build().samples().slots()).extracting(Slot::scan).containsExactly(0, 0, 0, 0, 1, 1, 2, 2);
    }

    @Test
    void shortSnapshotsFarApartAreScansOfTheirOwn() {
        for (double seconds : new double[] {0, 300, 600}) {
            add(seconds, 30, 0, 1);
        }

        assertThat(builder.build().samples().slots()).extracting(Slot::scan).containsExactly(0, 1, 2);
    }

    @Test
    void joinedPartsShareStationsButNeverASlot() {
        Observation one = builder.time(0, 0)
                .baseline(0, 1)
                .point(0, 1, 2)
                .addVisibility(1, 1, 1)
                .build();
        Observation other = builderOf(Target.UNKNOWN, "E", "A")
                .baseline(0, 1)
                .point(0, 3, 4)
                .addVisibility(1, 1, 1)
                .build();

        Observation joined = Observation.join(List.of(one, other));

        assertThat(joined.stations()).extracting(Station::name).containsExactly("A", "B", "E");
        assertThat(joined.samples().slots()).extracting(Slot::band).containsExactly(0, 1);
        assertThat(joined.samples().u(1)).isEqualTo(-3);
        assertThat(joined.select(sample -> sample == 1).samples().slots())
                .extracting(Slot::band)
                .containsExactly(1);
    }

    @Test
    void differentTargetsAreNotJoined() {
        List<Observation> parts = Stream.of(10, 11)
                .map(degrees -> builderOf(Target.of("T" + degrees, Angle.ZERO, Angle.ofDegrees(degrees)), "A", "B")
                        .baseline(0, 1)
                        .point(0, 1, 1)
                        .addVisibility(1, 0, 1)
                        .build())
                .toList();

        assertThatThrownBy(() -> Observation.join(parts))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'T10' and 'T11' are 1deg apart");
    }

    private void add(double seconds, double integration, int first, int second) {
        builder.time(58_000 + seconds / 86_400, integration)
                .baseline(first, second)
                .point(0, 1, 1)
                .addVisibility(seconds, 0, 1);
    }

    private static ObservationBuilder builderOf(Target target, String... stations) {
        ObservationBuilder builder = Observation.builder(target);
        Stream.of(stations).map(Station::named).forEach(builder::addStation);
        builder.addBand(Band.of(1e9, 0));
        return builder;
    }
}
