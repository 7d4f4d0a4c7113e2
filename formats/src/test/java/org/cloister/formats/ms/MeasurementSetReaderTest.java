package org.cloister.formats.ms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.ReadContext;
import org.cloister.api.plugin.StoredVisibility;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("NullAway.Init")
class MeasurementSetReaderTest {
    private static final double LIGHT = 299_792_458;
    private static final IntFunction<int[]> BOTH_HANDS = row -> new int[] {0, MadeSets.correlations(row) - 1};

    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        MadeSets.unpackInto(folder);
    }

    @Test
    void aloneClaimsASetAndClaimsNoOtherFolder() {
        assertThat(ServiceLoader.load(ObservationReaderProvider.class))
                .filteredOn(reader -> reader.recognizesFolder(folder.resolve("tiled-big")))
                .extracting(ObservationReaderProvider::name)
                .containsExactly("ms");
        assertThat(new MeasurementSetProvider().recognizesFolder(folder)).isFalse();
    }

    @ParameterizedTest
    @MethodSource("org.cloister.formats.ms.MadeSets#layouts")
    void givesTheWeightedMeanOfTheCorrectedHands(String layout) throws IOException {
        ReadContext context = contextOf(layout);
        Map<String, List<Double>> expected = expected(2, BOTH_HANDS);
        assertHolds(MadeSets.read(context), expected);
        assertThat(context.usable()).isEqualTo(expected.size());
        assertThat(context.dropped())
                .isEqualTo(Map.of("autocorrelations", 48L, "flagged or not finite", 288L - expected.size()));
        assertThat(context.notes()).singleElement().asString().contains("CORRECTED_DATA was read");
    }

    @Test
    void givesTheTargetStationsBandsAndScans() throws IOException {
        Observation observation = MadeSets.read(contextOf("tiled-little"));
        assertThat(observation.target().name()).isEqualTo("Quasar");
        assertThat(observation.target().rightAscension().radians()).isEqualTo(2 * Math.PI - 1);
        assertThat(observation.target().declination().radians()).isEqualTo(0.25);
        assertThat(observation.stations()).extracting(Station::name).isEqualTo(MadeSets.STATIONS);
        assertThat(observation.stations().get(3).positionMetres()).isEqualTo(MadeSets.POSITIONS[3]);
        assertThat(observation.bands()).extracting(Band::window).containsExactly(1, 1, 1, 1, 1, 0, 0, 0);
        assertThat(observation.bands()).extracting(Band::widthHz).containsOnly(1e6, 2e6);
        assertThat(observation.samples().slots().subList(0, 6))
                .extracting(Slot::scan)
                .containsExactly(0, 0, 0, 0, 1, 1);
        assertThat(observation.samples().integrationSeconds(0)).isEqualTo(10);
    }

    @Test
    void readsTheColumnAndTheHandThatAreAskedFor() throws IOException {
        ReadContext context = contextOf("tiled-little");
        assertHolds(MadeSets.read(context.withOption("column", "data")), expected(1, BOTH_HANDS));
        assertHolds(
                MadeSets.read(context.withOption("column", "Corrected").withOption("hand", "ll")),
                expected(2, row -> new int[] {MadeSets.correlations(row) - 1}));
        assertRefused(context.withOption("column", "model"), "unknown column 'model'", "DATA, CORRECTED_DATA");
        assertRefused(context.withOption("hand", "xx"), "holds only RR, RL, LR, LL, and XX was asked for");
    }

    @Test
    void readsOnlyTheWavelengthsThatAreAskedFor() throws IOException {
        ReadContext context = contextOf("tiled-little").withWavelengths(LIGHT / 7.999e9, LIGHT / 5.0035e9);
        assertThat(MadeSets.read(context).bands())
                .extracting(Band::frequencyHz)
                .containsExactly(5.004e9, 7.998e9, 7.996e9);
        assertThat(context.usable()
                        + context.dropped().values().stream()
                                .mapToLong(count -> count)
                                .sum())
                .isEqualTo(336);
    }

    @Test
    void handsOverStretchesOfTimeThatMakeUpTheWhole() throws IOException {
        List<Observation> parts = new ArrayList<>();
        Observation last = MadeSets.read(contextOf("tiled-little").inParts(100, parts::add));
        parts.add(last);
        assertThat(parts).hasSizeGreaterThan(2).allMatch(part -> part.samples().size() <= 100);
        assertHolds(Observation.concatenate(parts), expected(2, BOTH_HANDS));
    }

    @Test
    void tellsFieldsApartByNameAndByPlace() throws IOException {
        ReadContext context = contextOf("oddities");
        assertRefused(context, "choose one with --target: Quasar, Comet, Quasar#3");
        assertThat(context.targets()).containsExactly("Quasar", "Comet", "Quasar#3");
        ReadContext chosen = context.withTarget("quasar#3");
        Observation moved = MadeSets.read(chosen);
        assertThat(moved.target().declination().in(Angle.Unit.DEGREE)).isCloseTo(21, within(1e-12));
        assertThat(moved.target().equinoxYear()).isEqualTo(2000);
        // Only the last row has a WEIGHT_SPECTRUM.
        assertThat(chosen.notes()).anyMatch(note -> note.contains("only some of its rows"));
        assertThat(Samplings.of(moved).values().stream()
                        .map(numbers -> Math.round(4 * numbers.get(4)) / 4.0)
                        .distinct())
                .containsExactlyInAnyOrder(10.0 + 13, 10.0 + 11, 2.25, 4.25, 6.25);
    }

    @Test
    void appliesUnitsAndCountsWhatItDrops() throws IOException {
        ReadContext context = contextOf("oddities").withTarget("Quasar");
        Observation observation = MadeSets.read(context);
        assertThat(observation.target().equinoxYear()).isEqualTo(1950);
        assertThat(observation.imageHeader().mjd().orElseThrow()).isCloseTo(58_000 - 37.0 / 86_400, within(1e-10));
        StoredVisibility first = context.first().orElseThrow();
        assertThat(first.frequencyHz()).isEqualTo(5e9);
        assertThat(first.u()).isCloseTo(-1000 * 5e9 / LIGHT, within(1e-9));
        assertThat(first.real()).isCloseTo((10 * 2 + 13 * (2 + 3 / 64.0)) / 23, within(1e-15));
        assertThat(context.dropped())
                .isEqualTo(Map.of(
                        "of another target", 112L,
                        "autocorrelations", 32L,
                        "flagged or not finite", 1L + 5 + 5 + 3 + 3 + 5,
                        "with undefined time, baseline or (u,v)", 8L,
                        "exactly zero", 1L,
                        "with no value in DATA", 5L,
                        "with no weight", 5L));
        assertNotes(context, "is 'K'", "frame LSRK", "TAI", "turned by 180°", "FLAG_CMD");
    }

    @Test
    void tellsOfWhatItCannotPutRight() throws IOException {
        ReadContext context = contextOf("oddities").withTarget("Comet");
        MadeSets.read(context);
        assertThat(String.join("\n", context.notes()))
                .contains("phase centre moves", "frame GALACTIC", "several feeds", "scans for CALIBRATE_POINTING");
    }

    @Test
    void alignsHandsWhoseStationPhasesDiffer() throws IOException {
        ReadContext context = contextOf("hands-offset");
        Observation observation = MadeSets.read(context);
        assertThat(Samplings.of(observation).values())
                .allMatch(numbers -> Math.hypot(numbers.get(2) - 1, numbers.get(3)) < 1e-4);
        assertNotes(context, "YY was aligned with XX");
    }

    @Test
    void keepsHandsApartWhoseStationPhasesDrift() throws IOException {
        ReadContext context = contextOf("hands-drifting");
        Observation observation = MadeSets.read(context);
        assertThat(observation.bands()).extracting(Band::window).containsOnly(0, 1, 2, 3);
        assertThat(IntStream.range(0, observation.samples().size()))
                .allMatch(i -> Math.abs(observation.visibilities().amplitude(i) - 1) < 1e-6);
        assertNotes(context, "kept apart");
    }

    @ParameterizedTest
    @CsvSource({
        "cross-hands, 'it holds only RL, LR, XY, YX'",
        "other-storage, its column CORRECTED_DATA is stored by StManAipsIO",
        "calibration, it is a CASA calibration table",
        "selection, it is a reference table",
        "joined, it is a multi-MS",
        "tiled-big/ANTENNA, not a Measurement Set"
    })
    void saysWhatItCannotRead(String name, String message) {
        assertRefused(contextOf(name), message);
    }

    @Test
    void otherStorageMayHoldAColumnThatIsNotRead() throws IOException {
        assertHolds(MadeSets.read(contextOf("other-storage").withOption("column", "DATA")), expected(1, BOTH_HANDS));
    }

    @Test
    void needsNoLockFileAndWritesNothing(@TempDir Path own) throws IOException {
        MadeSets.unpackInto(own);
        Path set = own.resolve("tiled-little");
        for (Path file : stamps(set).keySet()) {
            if (file.endsWith("table.lock")) {
                Files.delete(file);
            }
        }
        Map<Path, Object> before = stamps(set);
        assertHolds(MadeSets.read(ReadContext.of(set)), expected(2, BOTH_HANDS));
        assertThat(stamps(set)).isEqualTo(before);
    }

    private static Map<Path, Object> stamps(Path set) throws IOException {
        Map<Path, Object> stamps = new TreeMap<>();
        try (Stream<Path> files = Files.walk(set)) {
            for (Path file : files.toList()) {
                stamps.put(file, List.of(Files.size(file), Files.getLastModifiedTime(file)));
            }
        }
        return stamps;
    }

    private static ReadContext contextOf(String name) {
        return ReadContext.of(folder.resolve(name));
    }

    private static void assertHolds(Observation observation, Map<String, List<Double>> expected) {
        assertThat(Samplings.difference(expected, Samplings.of(observation))).isLessThan(1e-14);
    }

    private static void assertRefused(ReadContext context, String... words) {
        assertThatThrownBy(() -> MadeSets.read(context))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    private static void assertNotes(ReadContext context, String... words) {
        assertThat(context.notes()).hasSize(words.length);
        assertThat(String.join("\n", context.notes())).contains(words);
    }

    private static Map<String, List<Double>> expected(double scale, IntFunction<int[]> hands) {
        Map<String, List<Double>> expected = new TreeMap<>();
        for (int row = 0; row < MadeSets.ROWS; row++) {
            int[] pair = MadeSets.pair(row);
            int sign = Integer.signum(pair[1] - pair[0]);
            for (int channel = 0; channel < MadeSets.channels(row); channel++) {
                double sum = 0;
                double weights = 0;
                for (int hand : hands.apply(row)) {
                    double weight = MadeSets.flag(row, channel, hand) ? 0 : MadeSets.weight(channel, hand);
                    sum += weight * scale * MadeSets.real(row, channel, hand);
                    weights += weight;
                }
                double frequency = MadeSets.frequencyHz(row, channel);
                if (sign != 0 && weights > 0 && !MadeSets.rowFlag(row)) {
                    expected.put(
                            Samplings.key(
                                    58_000 + MadeSets.time(row) / 8640.0,
                                    frequency,
                                    MadeSets.STATIONS.get(Math.min(pair[0], pair[1])),
                                    MadeSets.STATIONS.get(Math.max(pair[0], pair[1]))),
                            List.of(
                                    sign * MadeSets.uvwMetres(row, 0) * frequency / LIGHT,
                                    sign * MadeSets.uvwMetres(row, 1) * frequency / LIGHT,
                                    sum / weights,
                                    sign * sum / weights / 2,
                                    weights));
                }
            }
        }
        return expected;
    }
}
