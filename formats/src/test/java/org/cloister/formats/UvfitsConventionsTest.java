package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cloister.formats.FitsBytes.cards;
import static org.cloister.formats.Generated.uvfits;
import static org.cloister.formats.Generated.withAntennas;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ReadContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the writers of UVFITS say outside the groups: in tables, keywords and history. */
class UvfitsConventionsTest {
    private static final String USUAL = "UU VV BASELINE DATE";
    private static final String ONE_CELL = "COMPLEX3 STOKES1 FREQ1";
    private static final String FLAG_COLUMNS = "SOURCE,SUBARRAY,ANTS,TIME RANGE,IFS,CHANS,PFLAGS";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "'', '', -2, 2 2, -1 1, 1000 998 1050 1052",
        "'', '', 2, 2 2, 1 -1, 1000 1002 1050 1048",
        "casacore, '', -2, -2 2, -1 -1, 1000 998 1050 1052",
        "casacore, '', 2, 2 2, 1 -1, 1000 1002 1050 1052",
        "'', '', 2, 2 2, -1 -1, 1000 1002 1050 1052",
        "casacore, DIFMAP read it, 2, 2 2, 1 -1, 1000 1002 1050 1048"
    })
    void lowerSidebandsRunAsTheirWriterMeant(
            String origin, String history, double step, String widths, String sidebands, String megahertz)
            throws IOException {
        double[] hertz = numbers(widths.replace("2", "2e6"));
        FitsBytes file = uvfits(
                        -32,
                        USUAL,
                        "COMPLEX3 STOKES1 FREQ2 IF2",
                        cards("ORIGIN", origin, "HISTORY", history, "CDELT4", step * 1e6),
                        numbers("1e-6 0 258 0 1 0 1 2 0 1 3 0 1 4 0 1"))
                .table(
                        "AIPS FQ",
                        cards(),
                        "IF FREQ,CH WIDTH,SIDEBAND",
                        List.of(List.of(numbers("0 50e6"), hertz, numbers(sidebands))));

        assertThat(Read.with(context(file)).bands().stream()
                        .mapToDouble(band -> band.frequencyHz() / 1e6)
                        .toArray())
                .containsExactly(numbers(megahertz));
    }

    @ParameterizedTest
    @CsvSource({
        "AIPS WTSCAL=100, A-B 1000 0 0 1 0 200",
        "AIPS WTSCAL =  -5.0D-01 / CMPLX WTS=WTSCAL*(TAPE*BSCALE+BZERO), A-C 1000 0 0 1 0 4",
        "AIPS SORT ORDER='TB', A-B 1000 0 0 1 0 14"
    })
    void theLastWeightScaleCountsWithItsSign(String last, String expected) throws IOException {
        FitsBytes file = uvfits(
                -32,
                USUAL,
                ONE_CELL,
                cards("HISTORY1", "AIPS WTSCAL = 7", "HISTORY2", last),
                numbers("0 0 258 0 1 0 2"),
                numbers("0 0 259 0 1 0 -8"));

        assertThat(Listing.of(Read.with(context(file)))).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "TIMSYS, IAT, IATUTC, 36, 36",
        "TIMESYS, TAI, DATUTC, 35, 35",
        "TIMSYS, IAT, IATUTC, 0, 37",
        "TIMSYS, GPS, IATUTC, 37, 18",
        "TIMSYS, UTC, IATUTC, 37, 0"
    })
    void timesBecomeUtc(String keyword, String system, String offsetKeyword, double stated, double ahead)
            throws IOException {
        ReadContext context = ReadContext.of(uvfits(-32, USUAL, ONE_CELL, cards(), numbers("0 0 258 0.5 1 0 1"))
                .table("AIPS AN", cards(keyword, system, offsetKeyword, stated), "ANNAME", List.of(List.of("A")))
                .writeIn(folder));

        assertThat((58_000.5 - Read.with(context).samples().slots().get(0).mjd()) * 86_400)
                .isCloseTo(ahead, within(1e-3));
        assertThat(context.notes()).hasSize(ahead == 0 ? 0 : 1);
    }

    @Test
    void anExactZeroIsMissing() throws IOException {
        ReadContext context = context(uvfits(
                -32,
                USUAL,
                "COMPLEX3 STOKES2 FREQ1",
                cards(),
                numbers("0 0 258 0 0 0 1 4 0 2"),
                numbers("0 0 259 0 0 0 1 0 0 1")));

        assertThat(Listing.of(Read.with(context))).containsExactly("A-B 1000 0 0 4 0 2");
        assertThat(context.dropped()).isEqualTo(Map.of("exactly zero", 1L));
    }

    @Test
    void calibrationTablesAndMissingWeightsAreNoted() throws IOException {
        ReadContext context = context(uvfits(-32, USUAL, "COMPLEX2 STOKES1 FREQ1", cards(), numbers("0 0 258 0 1 0"))
                .table("AIPS CL", cards(), "TIME", List.of(List.of(0)))
                .table("AIPS BP", cards(), "TIME", List.of(List.of(0))));
        Read.with(context);

        assertThat(String.join("\n", context.notes())).contains("(CL, BP) are not applied", "no weights");
    }

    @Test
    void sourcesOfOneNameAreShiftedToOneCentre() throws IOException {
        // A quarter of a turn: 0.5 mas on 1/(2 mas) wavelengths, at 1 GHz.
        double seconds = 1 / Math.toRadians(2 / 3.6e6) / 1e9;
        FitsBytes file = uvfits(
                        -64,
                        USUAL + " SOURCE",
                        ONE_CELL,
                        cards(),
                        new double[] {0, seconds, 258, 0, 1, 1, 0, 1},
                        new double[] {0, seconds, 258, 1, 2, 0, -1, 1})
                .table(
                        "AIPS SU",
                        cards(),
                        "ID. NO.,SOURCE,RAEPO,DECEPO",
                        List.of(List.of(1, "S", 10, 20), List.of(2, "S", 10, 20 + 0.5 / 3.6e6)));

        assertThat(Read.with(context(file)).visibilities().real(1)).isCloseTo(1, within(1e-6));
    }

    /** Random flags of every kind, against a plain test of each cell and each row. */
    @Test
    void theNewestFlagTableIsApplied() throws IOException {
        Random random = new Random(3);
        List<List<Object>> flags =
                Stream.generate(() -> randomFlag(random)).limit(150).toList();
        List<double[]> groups = new ArrayList<>();
        List<Double> expected = new ArrayList<>();
        for (int step = 0; step < 16; step++) {
            for (int[] pair : new int[][] {{1, 2}, {3, 1}, {2, 3}}) {
                double[] group = new double[5 + 6 * 6];
                System.arraycopy(new double[] {0, 0, 256 * pair[0] + pair[1], step / 16.0, 1}, 0, group, 0, 5);
                for (int cell = 0; cell < 6; cell++) {
                    double value = 1 + 6 * groups.size() + cell;
                    System.arraycopy(new double[] {value, 0, 1, value, 0, 2}, 0, group, 5 + 6 * cell, 6);
                    int weight = (isFlagged(flags, pair, step, cell, 0) ? 0 : 1)
                            + (isFlagged(flags, pair, step, cell, 1) ? 0 : 2);
                    if (weight > 0) {
                        expected.add(value + weight / 4.0);
                    }
                }
                groups.add(group);
            }
        }
        ReadContext context = context(uvfits(
                        -32,
                        USUAL + " SOURCE",
                        "COMPLEX3 STOKES2 FREQ3 IF2",
                        cards("DATE-OBS", "2017-09-04", "CDELT5", 1e7),
                        groups.toArray(double[][]::new))
                .table("AIPS FG", cards("EXTVER", 2), FLAG_COLUMNS, flags)
                .table("AIPS FG", cards("EXTVER", 1), "SOURCE", List.of(List.of(0))));
        Observation observation = Read.with(context);

        assertThat(IntStream.range(0, observation.samples().size())
                        .mapToObj(i -> Math.rint(observation.visibilities().real(i))
                                + Math.rint(Math.pow(observation.visibilities().sigma(i), -2)) / 4))
                .containsExactlyInAnyOrderElementsOf(expected)
                .hasSizeBetween(50, 280);
        assertThat(context.dropped()).isEqualTo(Map.of("flagged in the FG table", 288L - expected.size()));
    }

    private static List<Object> randomFlag(Random random) {
        int start = 1 + random.nextInt(15);
        int antenna = random.nextInt(4);
        return List.of(
                random.nextInt(3),
                random.nextInt(3),
                new double[] {antenna, antenna == 0 ? 0 : (antenna + 1 + random.nextInt(3)) % 4},
                new double[] {start / 16.0, (start + random.nextInt(6)) / 16.0},
                new double[] {random.nextInt(3), random.nextInt(3)},
                new double[] {random.nextInt(3), random.nextInt(4)},
                (byte) (random.nextInt(16) << 4));
    }

    private static boolean isFlagged(List<List<Object>> flags, int[] pair, int step, int cell, int hand) {
        return flags.stream()
                .anyMatch(flag -> (int) flag.get(0) < 2
                        && (int) flag.get(1) < 2
                        && IntStream.range(0, 2)
                                .mapToDouble(end -> ((double[]) flag.get(2))[end])
                                .allMatch(antenna -> antenna == 0 || antenna == pair[0] || antenna == pair[1])
                        && isIn(step / 16.0, flag.get(3))
                        && isIn(Math.floor(cell / 3.0) + 1, flag.get(4))
                        && isIn(cell % 3 + 1, flag.get(5))
                        && ((byte) flag.get(6) & (0x80 >> hand)) != 0);
    }

    private static boolean isIn(double value, Object range) {
        double[] ends = (double[]) range;
        return value >= ends[0] && (ends[1] == 0 || value <= ends[1]);
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    }

    private ReadContext context(FitsBytes file) throws IOException {
        return ReadContext.of(withAntennas(file, 1, "A", "B", "C").writeIn(folder));
    }
}
