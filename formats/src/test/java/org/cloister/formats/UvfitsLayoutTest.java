package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.FitsTable;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that we write, against what AIPS Memo 117 requires and what Difmap, CASA and AIPS can take. */
class UvfitsLayoutTest {
    private static final double WIDTH = 0.5e6;

    /** Sidereal time is 18.697374558 h at this moment, noon on 2000 January 1. */
    private static final double MJD = 51_544.5;

    @TempDir
    Path folder;

    @Test
    void theHeaderHasWhatTheMemoRequires() throws IOException {
        FitsHeader header = written(channels(2, 4)).primary().header();
        assertThat(words("OBJECT TELESCOP INSTRUME DATE-OBS DATE-MAP BSCALE BZERO BUNIT EQUINOX ALTRPIX"))
                .allMatch(keyword -> !header.text(keyword).isEmpty());
        assertThat(numbered(header, "CTYPE", 2, 7)).isEqualTo(words("COMPLEX STOKES FREQ IF RA DEC"));
        assertThat(numbered(header, "NAXIS", 1, 7)).isEqualTo(words("0 3 2 4 2 1 1"));
        assertThat(numbered(header, "PTYPE", 1, 7))
                .isEqualTo(words("UU---SIN VV---SIN WW---SIN BASELINE DATE DATE INTTIM"));
        assertThat(header.count("CLOISTER")).isEqualTo(2);
    }

    /** Difmap refuses a format that has no count. */
    @Test
    void theTablesHaveWhatTheMemoRequires() throws IOException {
        FitsFile file = written(channels(3, 4));
        FitsHeader antennas = file.tables("AIPS AN").get(0).header();
        assertThat(columns(antennas))
                .isEqualTo("ANNAME 8A, STABXYZ 3D, ORBPARM 0D, NOSTA 1J, MNTSTA 1J, STAXOF 1E, POLTYA 1A, POLAA 1E, "
                        + "POLCALA 6E, POLTYB 1A, POLAB 1E, POLCALB 6E");
        assertThat(words("EXTVER ARRAYX ARRAYY ARRAYZ GSTIA0 DEGPDY FREQ RDATE POLARX POLARY UT1UTC DATUTC TIMESYS "
                        + "ARRNAM XYZHAND FRAME NUMORB NO_IF NOPCAL POLTYPE FREQID"))
                .allMatch(keyword -> !antennas.text(keyword).isEmpty());
        assertThat(words("NUMORB NOPCAL NO_IF TIMSYS TIMESYS XYZHAND").stream().map(antennas::text))
                .isEqualTo(words("0 2 3 UTC UTC RIGHT"));
        FitsHeader frequencies = file.tables("AIPS FQ").get(0).header();
        assertThat(columns(frequencies))
                .isEqualTo("FRQSEL 1J, IF FREQ 3D, CH WIDTH 3E, TOTAL BANDWIDTH 3E, SIDEBAND 3J, BANDCODE 24A");
        assertThat(frequencies.count("NO_IF")).isEqualTo(3);
        assertThat(columns(file.tables("AIPS NX").get(0).header()))
                .isEqualTo(
                        "TIME 1E, TIME INTERVAL 1E, SOURCE ID 1J, SUBARRAY 1J, FREQ ID 1J, START VIS 1J, END VIS 1J");
    }

    @Test
    void theHandsAreEqualAndShareTheWeight() throws IOException {
        FitsFile file = written(channels(1, 2));
        FitsHeader header = file.primary().header();
        assertThat(List.of(header.number("CRVAL3"), header.number("CDELT3"))).containsExactly(-1.0, -1.0);
        float[] cells = new float[12];
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("file")))
                .position((int) file.primary().offset() + 7 * Float.BYTES)
                .asFloatBuffer()
                .get(cells);
        assertThat(cells).containsExactly(1, -3, 2, 1, -3, 2, 2, -3, 2, 2, -3, 2);
        ReadContext context = ReadContext.of(folder.resolve("file"));
        assertThat(Read.with(context).visibilities().sigma(0)).isEqualTo(0.5);
        assertThat(context.notes()).isEmpty();
    }

    @Test
    void numbersHaveTheDigitsThatCasaNeedsToKeepThemDouble() throws IOException {
        written(List.of(Band.of(230e9, 2e9)));
        assertThat(Files.readString(folder.resolve("file"), StandardCharsets.ISO_8859_1))
                .containsPattern("CRVAL4  = +2.30000000000E\\+11")
                .containsPattern("FREQ    = +2.30000000000E\\+11");
    }

    @Test
    void channelsAreWrittenAsChannelsThoughSomeAreMissingOrFall() throws IOException {
        List<Band> bands = new ArrayList<>(channels(2, 128));
        bands.subList(5, 20).clear();
        IntStream.range(0, 100)
                .forEach(i -> bands.add(Band.of(4e9 - i * WIDTH / 3, WIDTH / 3).inWindow(2)));
        FitsFile file = written(bands);
        assertThat(numbered(file.primary().header(), "NAXIS", 4, 5)).isEqualTo(words("128 3"));
        FitsTable table = file.tables("AIPS FQ").get(0);
        assertThat(table.column("IF FREQ").number(0, 2)).isCloseTo(-1e9 - 33 * WIDTH, within(1e-3));
        assertThat(table.column("TOTAL BANDWIDTH").number(0, 1)).isEqualTo(128 * WIDTH);
        assertReadsBack(bands, true);
    }

    @Test
    void manyChannelsOfUnknownWidthStayWithinWhatAipsTakes() throws IOException {
        List<Band> bands = IntStream.range(0, 200)
                .mapToObj(i -> Band.of(5e9 + i * WIDTH, 0))
                .toList();
        assertThat(numbered(written(bands).primary().header(), "NAXIS", 4, 5)).isEqualTo(words("200 1"));
        assertReadsBack(bands, false);
    }

    @Test
    void anyBandsReadBackWithTheirWindowsAndWidths() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            List<Band> bands = new ArrayList<>();
            for (int window = 0; window < 1 + trial % 4; window++) {
                double frequency = 1e9 * (1 + random.nextInt(2));
                for (int left = 1 + random.nextInt(20); left > 0; left--) {
                    bands.add(Band.of(frequency, random.nextInt(8) == 0 ? 2 * WIDTH : WIDTH)
                            .inWindow(window));
                    frequency += WIDTH * new double[] {1, 1, 1, 3, 1.3, 5000}[random.nextInt(6)];
                }
            }
            written(bands);
            assertReadsBack(bands, true);
        }
    }

    /** From the pole at an hour angle of zero, u is the difference in Y, and v that in −X. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void positionsAreRightHandedWhicheverWayTheyCame(int signOfY) throws IOException {
        ObservationBuilder builder =
                Observation.builder(Target.of("Pole", Angle.ofDegrees(15 * 18.697374558), Angle.ofDegrees(90)));
        double[][] places = {{1e6, 2e6}, {3e6, -1e6}, {-2e6, 4e6}};
        int band = builder.addBand(Band.of(299_792_458, 1));
        for (int second = 0; second < places.length; second++) {
            builder.addStation(Station.at("S" + second, places[second][0], signOfY * places[second][1], 5e6));
            for (int first = 0; first < second; first++) {
                builder.time(MJD, 1)
                        .baseline(first, second)
                        .point(band, places[first][1] - places[second][1], places[second][0] - places[first][0])
                        .addVisibility(1, 0, 1);
            }
        }
        FitsTable.Column positions =
                written(builder.build()).tables("AIPS AN").get(0).column("STABXYZ");
        assertThat(IntStream.range(0, 3).mapToObj(row -> positions.number(row, 1)))
                .containsExactly(2e6, -1e6, 4e6);
    }

    private void assertReadsBack(List<Band> bands, boolean withWidths) {
        Observation back = Read.file(folder.resolve("file"));
        assertThat(back.samples().size()).isEqualTo(bands.size());
        for (Slot slot : back.samples().slots()) {
            Band found = back.bands().get(slot.band());
            Band given = bands.get((int) back.visibilities().real(slot.start()) - 1);
            assertThat(found.frequencyHz()).isCloseTo(given.frequencyHz(), within(1.0));
            assertThat(found.window()).isEqualTo(given.window());
            assertThat(found.widthHz()).isCloseTo(withWidths ? given.widthHz() : WIDTH, within(0.1));
        }
    }

    private static List<Band> channels(int windows, int channels) {
        return IntStream.range(0, windows * channels)
                .mapToObj(i -> Band.of(5e9 + i * WIDTH, WIDTH).inWindow(i / channels))
                .toList();
    }

    /** One row, in which the real part of each visibility is the number of its band, from 1. */
    private FitsFile written(List<Band> bands) throws IOException {
        ObservationBuilder builder = Observation.builder(Target.of("Star", Angle.ofDegrees(10), Angle.ofDegrees(20)));
        builder.time(MJD, 1).baseline(builder.addStation(Station.named("A")), builder.addStation(Station.named("B")));
        for (Band band : bands) {
            int number = builder.addBand(band);
            builder.point(number, 1e-3 * band.frequencyHz(), 0).addVisibility(number + 1, -3, 0.5);
        }
        return written(builder.build());
    }

    private FitsFile written(Observation observation) throws IOException {
        try (OutputStream output = Files.newOutputStream(folder.resolve("file"))) {
            UvfitsWriter.write(observation, output);
        }
        return FitsFile.scan(ReadContext.of(folder.resolve("file")), name -> true);
    }

    private static String columns(FitsHeader table) {
        return String.join(
                ", ",
                IntStream.rangeClosed(1, (int) table.count("TFIELDS"))
                        .mapToObj(i -> table.text("TTYPE" + i) + " " + table.text("TFORM" + i))
                        .toList());
    }

    private static List<String> numbered(FitsHeader header, String stem, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(i -> header.text(stem + i))
                .toList();
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }
}
