package org.cloister.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each visibility's real part is the number of its true integration, so a slot is right if it has only one. */
class TimeStampsTest {
    private static final int STATIONS = 6;
    private static final int INTEGRATIONS = 12;

    private record Row(int integration, int first, int second) {}

    private final Random random = new Random(5);
    private final List<Row> rows = new ArrayList<>();
    private final ObservationBuilder builder = Observation.builder(Target.UNKNOWN);

    TimeStampsTest() {
        IntStream.range(0, STATIONS).forEach(i -> builder.addStation(Station.named("S" + i)));
        builder.addBand(Band.of(1e9, 0));
        builder.addBand(Band.of(2e9, 0));
        for (int integration = 0; integration < INTEGRATIONS; integration++) {
            for (int first = 0; first < STATIONS; first++) {
                for (int second = first + 1; second < STATIONS; second++) {
                    rows.add(new Row(integration, first, second));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1200, 200", "1200, 265", "300, 200"})
    void stampsThatSpreadWithinAnIntegrationClose(double cadence, double spread) {
        Observation observation = build(row -> cadence * row.integration + spread * random.nextDouble(), 300);

        assertThat(observation.samples().slots()).hasSize(2 * INTEGRATIONS);
        assertNoSlotMixesIntegrations(observation);
        assertThat(builder.notes()).singleElement().asString().contains("were taken as one integration");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 30})
    void closuresAreCountedWhenAStationIsStampedAfterTheOthers(double seconds) {
        build(row -> 1200 * row.integration + (row.second == STATIONS - 1 ? 400 : 0), seconds);

        // Six stations have ten closure phases, and five have six.
        assertThat(builder.notes())
                .singleElement()
                .asString()
                .startsWith(2 * INTEGRATIONS * (10 - 6) + " closure phases could not be formed");
    }

    @Test
    void anOverstatedLengthJoinsNoIntegrations() {
        rows.removeIf(row -> row.integration < 2 && (row.first == 0) == (row.integration == 0));
        Observation observation = build(row -> row.integration < 4 ? 60 * row.integration : 120 * row.integration, 500);

        assertThat(observation.samples().slots().get(0).end()).isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"time", "baseline", "gaps"})
    void integrationsThatShareAStampAreToldApart(String order) {
        if (order.equals("baseline")) {
            rows.sort(Comparator.comparingInt(row -> row.first * STATIONS + row.second));
        } else if (order.equals("gaps")) {
            rows.removeIf(row -> random.nextInt(5) == 0);
        }
        Observation observation = build(row -> 21_600 * Math.floor(row.integration / 6.0), 10);

        assertThat(observation.samples().size()).isEqualTo(2 * rows.size());
        assertThat(observation.samples().slots()).hasSize(2 * INTEGRATIONS);
        assertThat(observation.samples().slots().stream().map(Slot::scan).distinct())
                .hasSize(INTEGRATIONS);
        assertNoSlotMixesIntegrations(observation);
        assertThat(builder.notes()).singleElement().asString().contains("times are too coarse");
        assertThat(Observation.join(List.of(observation, observation)).samples().size())
                .isEqualTo(4 * rows.size());
    }

    @Test
    void shuffledRowsOfOneStampFormNoFalseClosures() {
        Collections.shuffle(rows, random);
        Observation observation = build(row -> 0, 10);

        assertThat(observation.samples().size()).isEqualTo(2 * rows.size());
        assertNoSlotMixesIntegrations(observation);
        assertThat(builder.notes()).anyMatch(note -> note.startsWith("no closures were formed from"));
    }

    @Test
    void trueDuplicatesAreCounted() {
        rows.addAll(List.copyOf(rows.subList(0, 5)));
        build(row -> 10 * row.integration, 10);

        assertThat(builder.notes()).singleElement().asString().startsWith("10 visibilities repeat");
    }

    @Test
    void tooManyStationsAreRefused() {
        IntStream.range(STATIONS, ObservationBuilder.MAX_STATIONS)
                .forEach(i -> builder.addStation(Station.named("S" + i)));

        assertThat(builder.addStation(Station.named("S1"))).isEqualTo(1);
        assertThatThrownBy(() -> builder.addStation(Station.named("one more")))
                .hasMessageContaining("more than 4096 stations");
    }

    private Observation build(ToDoubleFunction<Row> stampSeconds, double integrationSeconds) {
        for (Row row : rows) {
            builder.time(58_000 + stampSeconds.applyAsDouble(row) / 86_400, integrationSeconds)
                    .baseline(row.first, row.second);
            double turn = 0.01 * row.integration;
            double u = 1e6 * (Math.cos(turn + row.first) - Math.cos(turn + row.second));
            double v = 1e6 * (Math.sin(turn + row.first) - Math.sin(turn + row.second));
            builder.point(0, (float) u, (float) v).addVisibility(row.integration, 1, 1);
            builder.point(1, 2 * (float) u, 2 * (float) v).addVisibility(row.integration, 1, 1);
        }
        return builder.build();
    }

    private static void assertNoSlotMixesIntegrations(Observation observation) {
        assertThat(observation.samples().slots())
                .allSatisfy(slot -> assertThat(IntStream.range(slot.start(), slot.end())
                                .mapToObj(observation.visibilities()::real)
                                .distinct())
                        .hasSize(1));
    }
}
