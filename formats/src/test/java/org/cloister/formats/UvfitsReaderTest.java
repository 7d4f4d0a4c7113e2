package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cloister.formats.FitsBytes.cards;
import static org.cloister.formats.Generated.uvfits;
import static org.cloister.formats.Generated.withAntennas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.ReadContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UvfitsReaderTest {
    private static final String USUAL = "UU VV BASELINE DATE";
    private static final String ONE_CELL = "COMPLEX3 STOKES1 FREQ1";
    private static final double NAN = Double.NaN;
    private static final Comparator<double[]> BY_TIME = Comparator.comparingDouble(group -> group[3]);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "COMPLEX3 STOKES2 FREQ2 IF1 RA1 DEC1, 1 2 1 3 4 1 5 6 1 7 8 1",
        "COMPLEX3 FREQ2 STOKES2, 1 2 1 5 6 1 3 4 1 7 8 1",
        "DEC1 STOKES2 FREQ2 COMPLEX3, 1 3 5 7 2 4 6 8 1 1 1 1",
        "3 STOKES2 FREQ2 1 1 1, 1 2 1 3 4 1 5 6 1 7 8 1",
        "COMPLEX2 STOKES2 FREQ2, 1 2 3 4 5 6 7 8"
    })
    void readsAxesInAnyOrder(String axes, String data) throws IOException {
        assertThat(list(uvfits(-32, USUAL, axes, cards(), numbers("1e-6 2e-6 258 0 " + data))))
                .containsExactly("A-B 1000 1000 2000 2 3 2", "A-B 1001 1001 2002 6 7 2");
    }

    @ParameterizedTest
    @CsvSource({
        "UU---SIN VV---SIN WW---SIN BASELINE DATE DATE, 1e-6 2e-6 9 259 0.25 0.25",
        "DATE _DATE UU-- VV-- BASELINE, 0.125 0.375 1e-6 2e-6 259",
        "uu vv DATE ANTENNA1 ANTENNA2 SUBARRAY, 1e-6 2e-6 0.5 1 3 1",
        "UU-L VV-L BASELINE DATE, 1e-6 2e-6 67587 0.5",
        "UU VV UU BASELINE DATE LST, 0.5e-6 2e-6 0.5e-6 259 0.5 3"
    })
    void readsEverySpellingOfTheParameters(String names, String values) throws IOException {
        Observation observation = read(uvfits(-32, names, ONE_CELL, cards(), numbers(values + " 3 4 5")));
        assertThat(Listing.of(observation)).containsExactly("A-C 1000 1000 2000 3 4 5");
        assertThat(observation.samples().slots().get(0).mjd()).isEqualTo(58_000.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 58_000})
    void readsDatesThatAreNotJulian(double zero) throws IOException {
        Observation observation = read(uvfits(
                -32,
                USUAL,
                ONE_CELL,
                cards("PZERO4", zero, "DATE-OBS", "2017-09-04"),
                numbers("1e-6 0 258 0.5 1 1 1")));
        assertThat(observation.samples().slots().get(0).mjd()).isEqualTo(58_000.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 64, -32, -64})
    void scalesEveryKindOfNumber(int bitpix) throws IOException {
        Map<String, Object> scales =
                cards("PSCAL1", 1e-7, "PSCAL2", 1e-7, "PZERO2", -1e-6, "PZERO3", 256, "BSCALE", 0.5, "BZERO", -1);
        assertThat(list(uvfits(bitpix, USUAL, ONE_CELL, scales, numbers("10 5 2 0 8 0 200"))))
                .containsExactly("A-B 1000 1000 -500 3 -1 99");
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1 1 1", "-1, -1, 4 4 4", "-5, -1, 4 4 4", "-2, -1, 1 1 1", "-3, 1, 7 7 8"})
    void formsStokesIFromWhatThereIs(int firstCode, int step, String expected) throws IOException {
        FitsBytes file = uvfits(
                -32,
                USUAL,
                "COMPLEX3 STOKES3 FREQ1",
                cards("CRVAL3", firstCode, "CDELT3", step),
                numbers("0 0 258 0 1 1 1 5 5 3 8.2 8.2 5"));
        assertThat(list(file)).containsExactly("A-B 1000 0 0 " + expected);
    }

    @Test
    void usesOnlyTheHandsThatAreSound() throws IOException {
        double[] weights = {0, -1, Double.POSITIVE_INFINITY, NAN};
        List<double[]> groups = new ArrayList<>(List.of(
                new double[] {0, 0, 258, 0, NAN, 1, 1, 3, 4, 5},
                numbers("0 0 257 0 1 1 1 1 1 1"),
                new double[] {NAN, 0, 258, 0, 1, 1, 1, 1, 1, 1}));
        for (int i = 0; i < weights.length; i++) {
            groups.add(new double[] {0, 0, 258, i + 1, 3, 4, 5, 9, 9, weights[i]});
            groups.add(new double[] {0, 0, 259, i + 1, 9, 9, weights[i], 9, 9, weights[i]});
        }
        ReadContext context = ReadContext.of(
                write(uvfits(-32, USUAL, "COMPLEX3 STOKES2 FREQ1", cards(), groups.toArray(double[][]::new))));
        assertThat(Listing.of(Read.with(context))).hasSize(5).containsOnly("A-B 1000 0 0 3 4 5");
        assertThat(context.dropped())
                .isEqualTo(Map.of(
                        "autocorrelations",
                        1L,
                        "flagged or not finite",
                        4L,
                        "with undefined time, baseline or (u,v)",
                        1L));
    }

    @Test
    void turnsReversedBaselinesAndMergesDuplicates() throws IOException {
        assertThat(list(uvfits(
                        -32,
                        USUAL,
                        ONE_CELL,
                        cards(),
                        numbers("-1e-6 -2e-6 513 0 1 -2 1"),
                        numbers("1e-6 2e-6 258 0 5 6 3"))))
                .containsExactly("A-B 1000 1000 2000 4 5 4");
    }

    @Test
    void givesEachChannelOfEachIfItsOwnFrequency() throws IOException {
        FitsBytes file = uvfits(
                        -32,
                        USUAL,
                        "COMPLEX3 STOKES1 FREQ2 IF2",
                        cards("CRPIX4", 2),
                        numbers("1e-6 0 258 0 1 0 1 2 0 1 3 0 1 4 0 1"))
                .table("AIPS FQ", cards(), "IF FREQ,CH WIDTH", List.of(List.of(new double[] {0, 50e6}, new double[] {
                    2e6, -4e6
                })));
        assertThat(list(file))
                .containsExactly(
                        "A-B 998 998 0 1 0 1",
                        "A-B 1000 1000 0 2 0 1",
                        "A-B 1054 1054 0 3 0 1",
                        "A-B 1050 1050 0 4 0 1");
    }

    @Test
    void keepsSubarraysApartWithTheirOwnAntennas() throws IOException {
        FitsBytes file =
                uvfits(-32, USUAL, ONE_CELL, cards(), numbers("0 0 258 0 1 2 1"), numbers("0 0 258.01 0 3 4 1"));
        Observation observation = read(withAntennas(file, 2, "C", "A"));
        assertThat(Listing.of(observation)).containsExactly("A-B 1000 0 0 1 2 1", "C-A 1000 0 0 3 4 1");
        assertThat(observation.samples().slots()).map(Slot::subarray).containsExactly(0, 1);
    }

    @Test
    void neverMergesAntennasThatShareANameOrHaveNone() throws IOException {
        FitsBytes file = withAntennas(
                uvfits(-32, USUAL, ONE_CELL, cards(), numbers("0 0 258 0 1 0 1"), numbers("0 0 259 0 1 0 1")),
                1,
                "SAME",
                "SAME");
        assertThat(Read.file(file.writeIn(folder)).stations())
                .map(Station::name)
                .containsExactly("SAME", "SAME#2", "#3");
    }

    @Test
    void takesOneOfSeveralSources() throws IOException {
        FitsBytes groups = uvfits(
                -32,
                USUAL + " SOURCE",
                ONE_CELL,
                cards(),
                numbers("0 0 258 0 1 1 0 1"),
                numbers("0 0 258 1 2 2 0 1"),
                numbers("0 0 258 2 3 3 0 1"));
        Path file = write(groups.table(
                "AIPS SU",
                cards(),
                "ID. NO.,SOURCE,RAEPO,DECEPO",
                List.of(
                        List.of(1, "3C84", 1, 2),
                        List.of(2, "Cloud", 3, 4),
                        List.of(3, "Cloud", 3, 4.001),
                        List.of(4, "Unseen", 5, 6))));

        assertThatThrownBy(() -> Read.file(file))
                .hasMessageEndingWith("choose one with --target: 3C84, Cloud, Cloud#3");
        assertThatThrownBy(() -> Read.with(ReadContext.of(file).withTarget("3C85")))
                .hasMessageContaining("did you mean '3C84'");
        Observation cloud = Read.with(ReadContext.of(file).withTarget("cloud"));
        assertThat(Listing.of(cloud)).containsExactly("A-B 1000 0 0 2 0 1");
        assertThat(cloud.target().declination()).isEqualTo(Angle.ofDegrees(4));
    }

    @Test
    void neverMergesSourcesThatHaveNoTable() {
        FitsBytes file = uvfits(
                -32, USUAL + " SOURCE", ONE_CELL, cards(), numbers("0 0 258 0 1 1 0 1"), numbers("0 0 258 1 2 2 0 1"));
        assertThatThrownBy(() -> read(file)).hasMessageEndingWith("SOURCE#1, SOURCE#2");
    }

    @Test
    void findsSlotsAndScansInGzippedRowsOfAnyOrder() throws IOException {
        Path file = Files.write(
                folder.resolve("shuffled.bin"),
                Generated.gzipped(Generated.fullUvfits(Comparator.comparingInt(Arrays::hashCode))
                        .toArray()));
        Observation observation = Read.file(file);
        assertThat(observation.target().name()).isEqualTo("3C84");
        assertThat(observation.samples().slots()).hasSize(48).allMatch(slot -> slot.end() - slot.start() == 6);
        assertThat(observation.samples().slots().subList(0, 24))
                .map(Slot::scan)
                .isEqualTo(IntStream.range(0, 24).mapToObj(step -> step / 8).toList());
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "true, 60", "false, 60", "true, 200"})
    void readsInPartsWhatItReadsWhole(boolean sorted, int partSize) throws IOException {
        Path file = Generated.fullUvfits(sorted ? BY_TIME : Comparator.comparingDouble(group -> group[2]))
                .writeIn(folder);
        List<Observation> parts = new ArrayList<>();
        parts.add(Read.with(ReadContext.of(file).inParts(partSize, parts::add)));
        Observation pieced = Observation.concatenate(parts);
        Observation whole = Read.file(file);

        assertThat(parts).hasSizeGreaterThan(1).allMatch(part -> part.samples().size() <= Math.max(4, partSize));
        assertThat(pieced.samples().size()).isEqualTo(whole.samples().size());
        if (partSize > 1) {
            assertThat(Listing.of(pieced)).isEqualTo(Listing.of(whole));
            assertThat(pieced.samples().slots())
                    .map(Slot::scan)
                    .isEqualTo(whole.samples().slots().stream().map(Slot::scan).toList());
        }
    }

    @Test
    void readsOnlyTheWavelengthsAskedFor() throws IOException {
        Path file = Generated.fullUvfits(BY_TIME).writeIn(folder);
        assertThat(Read.with(ReadContext.of(file).withWavelengths(0.29, 0.299)).bands())
                .map(Band::frequencyHz)
                .containsExactly(1008e6);
        assertThatThrownBy(() -> Read.with(ReadContext.of(file).withWavelengths(1, 2)))
                .hasMessageContaining("288 outside the wavelength range");
    }

    @Test
    void refusesWhatItWouldMisread() {
        Map.of(
                        "must be in seconds", uvfits(-32, USUAL, ONE_CELL, cards(), numbers("4e9 0 258 0 1 1 1")),
                        "no parameter UU and VV",
                                uvfits(-32, "XX VV BASELINE DATE", ONE_CELL, cards(), numbers("0 0 258 0 1 1 1")),
                        "gives no frequency",
                                uvfits(-32, USUAL, ONE_CELL, cards("CRVAL4", null), numbers("0 0 258 0 1 1 1")),
                        "no FQ table", uvfits(-32, USUAL, ONE_CELL + " IF2", cards(), numbers("0 0 258 0 1 1 1 1 1 1")),
                        "no usable visibilities (1 flagged",
                                uvfits(-32, USUAL, ONE_CELL, cards(), numbers("0 0 258 0 1 1 0")),
                        "holds no groups", uvfits(-32, USUAL, ONE_CELL, cards()),
                        "cut off", uvfits(-32, USUAL, ONE_CELL, cards("GCOUNT", 1_000_000)),
                        "over the limit of 128 GiB", uvfits(-32, USUAL, ONE_CELL, cards("GCOUNT", Long.MAX_VALUE)))
                .forEach((cause, file) -> assertThatThrownBy(() -> read(file))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    }

    private Path write(FitsBytes file) throws IOException {
        return withAntennas(file, 1, "A", "B", "C").writeIn(folder);
    }

    private Observation read(FitsBytes file) throws IOException {
        return Read.file(write(file));
    }

    private List<String> list(FitsBytes file) throws IOException {
        return Listing.of(read(file));
    }
}
