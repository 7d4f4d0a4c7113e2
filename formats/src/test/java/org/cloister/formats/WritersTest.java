package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.formats.text.CsvVisibilityWriter;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "m87/apr11_lo.uvfits",
                "uvfits/vlba_3c279_subarrays.fits",
                "uvfits/vla_3c161_1984.fits",
                "uvfits/paper_redundant_stokesi.uvfits"
            })
    void realFilesReadBackEqual(String name) throws IOException {
        assertReadsBack(Read.file(SharedData.file(name)));
    }

    @Test
    void scansThatNoPauseSeparatesReadBack() throws IOException {
        assertReadsBack(Read.file(Generated.fullUvfits(Comparator.comparingDouble(group -> group[3]))
                .writeIn(folder)));
    }

    @Test
    void bandsWithBaselinesOfTheirOwnReadBack() throws IOException {
        assertReadsBack(Observation.join(List.of(Fixtures.observation(1), Fixtures.observation(2))));
    }

    @Test
    void largeArraysAndOddNamesReadBack() throws IOException {
        ObservationBuilder builder =
                Observation.builder(Target.of("=A1, \"x\" 'y'", Angle.ofDegrees(10), Angle.ofDegrees(-0.25))
                        .withEquinox(1950));
        int band = builder.addBand(Band.of(1e9, 1e6));
        builder.addStation(Station.named("=SUM(A1)"));
        for (int station = 1; station < 300; station++) {
            builder.baseline(station - 1, builder.addStation(Station.named("A long name, " + station)))
                    .time(58_000.5, 1)
                    .point(band, station, 1)
                    .addVisibility(station, -1, 2);
        }
        Observation observation = builder.build();
        assertReadsBack(observation);
        assertThat(Files.readAllLines(folder.resolve("csv")))
                .allMatch(line -> !line.matches("(.*,)?\"?=.*"))
                .anyMatch(line -> line.contains(",'=SUM(A1),"));
    }

    @Test
    void flaggedVisibilitiesStayOut() throws IOException {
        Observation flagged = Fixtures.observation(1).withFlags(i -> i % 3 == 0);
        for (Observation back : writtenAndRead(flagged)) {
            assertThat(rows(back).keySet())
                    .isEqualTo(rows(flagged.select(i -> i % 3 != 0)).keySet());
        }
    }

    private void assertReadsBack(Observation original) throws IOException {
        Map<String, double[]> expected = rows(original);
        for (Observation back : writtenAndRead(original)) {
            assertThat(facts(back.target())).isEqualTo(facts(original.target()));
            assertThat(back.samples().slots()).hasSameSizeAs(original.samples().slots());
            Map<String, double[]> found = rows(back);
            assertThat(found.keySet().equals(expected.keySet()))
                    .as("the same times, scans, bands and baselines")
                    .isTrue();
            double worst = expected.entrySet().stream()
                    .mapToDouble(row -> misfit(row.getValue(), found.get(row.getKey())))
                    .max()
                    .orElseThrow();
            assertThat(worst).isLessThan(2e-7);
        }
    }

    private static List<Object> facts(Target target) {
        return List.of(target.name(), target.rightAscension(), target.declination(), target.equinoxYear());
    }

    private static double misfit(double[] one, double[] other) {
        return IntStream.of(0, 2, 4)
                .mapToDouble(i -> Math.hypot(one[i] - other[i], one[i + 1] - other[i + 1])
                        / (1e-30 + Math.hypot(one[i], one[i + 1])))
                .max()
                .orElseThrow();
    }

    private List<Observation> writtenAndRead(Observation observation) throws IOException {
        try (OutputStream uvfits = Files.newOutputStream(folder.resolve("uvfits"));
                OutputStream csv = Files.newOutputStream(folder.resolve("csv"))) {
            UvfitsWriter.write(observation, uvfits);
            CsvVisibilityWriter.write(observation, csv);
        }
        return List.of(Read.file(folder.resolve("uvfits")), Read.file(folder.resolve("csv")));
    }

    /** By where and when they were measured, whatever the order of the stations. */
    private static Map<String, double[]> rows(Observation observation) {
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        Map<String, double[]> rows = new HashMap<>();
        for (Slot slot : samples.slots()) {
            Band band = observation.bands().get(slot.band());
            long scanStart = Math.round(1e6
                    * samples.slots().stream()
                            .filter(each -> each.band() == slot.band() && each.scan() == slot.scan())
                            .findFirst()
                            .orElseThrow()
                            .mjd());
            for (int i = slot.start(); i < slot.end(); i++) {
                String first =
                        observation.stations().get(samples.firstStation(i)).name();
                String second =
                        observation.stations().get(samples.secondStation(i)).name();
                int sign = Integer.signum(second.compareTo(first));
                rows.put(
                        List.of(
                                        Math.round(slot.mjd() * 1e6),
                                        scanStart,
                                        slot.subarray(),
                                        Math.round(band.frequencyHz()),
                                        band.window(),
                                        new TreeSet<>(List.of(first, second)))
                                .toString(),
                        new double[] {
                            sign * samples.u(i),
                            sign * samples.v(i),
                            data.real(i),
                            sign * data.imaginary(i),
                            data.sigma(i),
                            0
                        });
            }
        }
        return rows;
    }
}
