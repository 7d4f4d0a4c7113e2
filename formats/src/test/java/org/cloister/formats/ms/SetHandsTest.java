package org.cloister.formats.ms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.transposed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.uvfits.UvfitsProvider;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The four hands of Measurement Sets, and their antennas' mounts and feeds. */
class SetHandsTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        MadeSets.unpackInto(folder);
    }

    @Test
    void eachHandHasItsOwnValueWeightAndFlag() throws IOException {
        ReadContext context = asking("tiled-big").withOption("column", "data");
        Observation data = MadeSets.read(context);
        int[] seen = new int[2];

        data.samples()
                .slots()
                .forEach(slot -> IntStream.range(slot.start(), slot.end()).forEach(i -> {
                    int row = rowOf(data, i);
                    int channel = IntStream.range(0, MadeSets.channels(row))
                            .filter(k -> MadeSets.frequencyHz(row, k)
                                    == data.bands().get(slot.band()).frequencyHz())
                            .findFirst()
                            .orElseThrow();
                    boolean reversed = MadeSets.pair(row)[0] > MadeSets.pair(row)[1];
                    for (int hand = 0; hand < HANDS; hand++) {
                        int stored = reversed ? transposed(hand) : hand;
                        int place = MadeSets.correlations(row) == HANDS ? stored : new int[] {0, -1, -1, 1}[stored];
                        boolean missing = place < 0 || MadeSets.flag(row, channel, place);
                        assertThat(data.correlations().isMissing(i, hand)).isEqualTo(missing);
                        seen[missing ? 0 : 1]++;
                        if (!missing) {
                            assertThat(data.correlations().imaginary(i, hand))
                                    .isEqualTo((reversed ? -0.5 : 0.5) * MadeSets.real(row, channel, place));
                            assertThat(Math.pow(data.correlations().sigma(i, hand), -2))
                                    .isCloseTo(MadeSets.weight(channel, place), within(1e-12));
                        }
                    }
                }));
        assertThat(IntStream.of(seen)).allMatch(count -> count > 100);
        assertThat(context.notes()).anyMatch(note -> note.contains("feed angles are taken as zero"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"feeds-little", "feeds-big"})
    void mountsAndFeedsAreThoseOfTheWindowsThatAreRead(String name) throws IOException {
        ReadContext context = asking(name).withWavelengths(0.05, 1);
        List<Station> stations = MadeSets.read(context).stations();

        assertThat(stations)
                .extracting(Station::mount)
                .containsExactly(Mount.ALT_AZ, Mount.LEFT_NASMYTH, Mount.EQUATORIAL, Mount.UNKNOWN);
        assertThat(stations)
                .extracting(Station::feeds)
                .containsExactly(Feeds.CIRCULAR, Feeds.LINEAR, Feeds.CIRCULAR, Feeds.CIRCULAR);
        assertThat(stations.stream().map(station -> station.feedAngle().radians()))
                .containsExactly(1.0, 1.25, 1.5, 1.75);
        assertThat(context.notes()).anyMatch(note -> note.contains("circular elsewhere"));
        assertThat(context.notes()).noneMatch(note -> note.contains("several angles"));

        ReadContext both = asking(name);
        MadeSets.read(both);
        assertThat(both.notes()).anyMatch(note -> note.contains("several angles"));
    }

    @Test
    void windowsWithNoCrossHandsAreRefused() {
        assertThatThrownBy(() -> MadeSets.read(asking("tiled-big").withWavelengths(0, 0.05)))
                .hasMessageContaining("it holds only RR, LL");
    }

    @Test
    void handsThatDriftApartStillGiveOneSampleForEachCell() throws IOException {
        assertThat(MadeSets.read(asking("hands-drifting")).samples().size())
                .isEqualTo(MadeSets.read(asking("hands-offset")).samples().size());
    }

    @Test
    void aSetHasTheHandsOfItsUvfitsTwin() throws IOException {
        MadeSets.unpack(Files.newInputStream(SharedData.file("ms/vlba_m87_pyuvdata.ms.tar.gz")), folder);
        ReadContext file = ReadContext.of(SharedData.file("uvfits/vlba_m87_8ghz_mojave.uvfits"));
        UvfitsProvider uvfits = new UvfitsProvider();
        Observation twin =
                uvfits.bind(Options.of(uvfits.options(), asking("").options())).read(file);

        assertThat(byBaseline(MadeSets.read(asking("vlba_m87.ms")))).containsExactly(byBaseline(twin), within(1e-6));
    }

    /** The real part of any hand tells the row. */
    private static int rowOf(Observation data, int sample) {
        return IntStream.range(0, HANDS)
                .filter(hand -> !data.correlations().isMissing(sample, hand))
                .map(hand -> (int) data.correlations().real(sample, hand) - 1)
                .findFirst()
                .orElseThrow();
    }

    /** Each baseline's sums of each hand's two parts. */
    private static double[] byBaseline(Observation data) {
        List<Station> byName = data.stations().stream()
                .sorted(Comparator.comparing(Station::name))
                .toList();
        double[] sums = new double[2 * HANDS * byName.size() * byName.size()];
        for (int i = 0; i < data.samples().size(); i++) {
            int baseline = byName.size()
                            * byName.indexOf(data.stations().get(data.samples().firstStation(i)))
                    + byName.indexOf(data.stations().get(data.samples().secondStation(i)));
            for (int hand = 0; hand < HANDS; hand++) {
                sums[2 * (HANDS * baseline + hand)] += data.correlations().real(i, hand);
                sums[2 * (HANDS * baseline + hand) + 1] += data.correlations().imaginary(i, hand);
            }
        }
        return sums;
    }

    private static ReadContext asking(String name) {
        return ReadContext.of(folder.resolve(name)).withOption("cross-hands", "yes");
    }
}
