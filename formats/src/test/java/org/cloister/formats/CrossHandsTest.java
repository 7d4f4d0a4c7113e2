package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LL;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;
import static org.cloister.api.data.Correlations.RR;
import static org.cloister.formats.FitsBytes.cards;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The four hands of UVFITS, and the stations' mounts and feeds. */
class CrossHandsTest {
    private static final Target TARGET = Target.of("S", Angle.ofDegrees(190), Angle.ofDegrees(40));

    /** The real part, the imaginary part and the weight of four products. */
    private static final double[] CELL = {1, 2, 4, 3, 4, 16, 5, 6, 25, 7, 8, 100};

    private interface Phase {
        double radians(Station station, double mjd);
    }

    @TempDir
    Path folder;

    @Test
    void theHandsAreInTheOrderOfTheAxisAndAReversedBaselineIsTransposed() throws IOException {
        Path file = file(Map.of(), "R", "R", CELL);
        Correlations hands = Read.with(asking(file, "yes")).correlations();

        assertThat(Read.file(file).find(Correlations.class)).isEmpty();
        assertThat(values(hands, 0)).containsExactly(1, 2, 0.5, 5, 6, 0.2, 7, 8, 0.1, 3, 4, 0.25);
        assertThat(values(hands, 1)).containsExactly(1, -2, 0.5, 7, -8, 0.1, 5, -6, 0.2, 3, -4, 0.25);
    }

    @Test
    void stokesParametersBecomeCircularHands() throws IOException {
        Correlations hands = Read.with(asking(file(cards("CRVAL3", 1, "CDELT3", 1), "R", "R", CELL), "yes"))
                .correlations();
        double parallel = Math.sqrt(0.26);
        double cross = Math.sqrt(0.1025);

        assertThat(values(hands, 0))
                .containsExactly(
                        new double[] {8, 10, parallel, -3, 9, cross, 9, -1, cross, -6, -6, parallel}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "-1, R, R, circular, circular, ''",
        "-5, X, X, linear, linear, ''",
        "-1, X, X, circular, circular, listed with linear feeds",
        "-1, X, R, linear, circular, linear at A and circular elsewhere"
    })
    void theAxisNamesTheFeedsUnlessTheyAreMixed(int code, String a, String b, String first, String second, String note)
            throws IOException {
        ReadContext context = asking(file(cards("CRVAL3", code), a, b, CELL), "yes");
        Observation data = Read.with(context);

        assertThat(data.stations().stream().map(station -> station.feeds().toString()))
                .containsExactly(first, second);
        assertThat(context.notes()).hasSize(note.isEmpty() ? 0 : 1).allMatch(each -> each.contains(note));

        Observation again = Read.with(asking(written(data), "yes"));
        assertThat(again.stations()).usingRecursiveComparison().isEqualTo(data.stations());
        assertThat(values(again.correlations(), 1)).containsExactly(values(data.correlations(), 1), within(1e-7));
    }

    @Test
    void theUserOverridesMountsAndFeedAngles() throws IOException {
        Path file = file(Map.of(), "R", "R", CELL);
        ReadContext context = asking(file, "yes")
                .withOption("mount", "equatorial, b=X-Y")
                .withOption("feed-angle", "A=−10°,SMA=45deg");
        List<Station> stations = Read.with(context).stations();

        assertThat(Read.file(file).stations())
                .extracting(Station::mount)
                .containsExactly(Mount.LEFT_NASMYTH, Mount.UNKNOWN);
        assertThat(stations).extracting(Station::mount).containsExactly(Mount.EQUATORIAL, Mount.X_Y);
        assertThat(stations).extracting(Station::feedAngle).containsExactly(Angle.ofDegrees(-10), Angle.ofDegrees(30));
        assertThat(context.notes()).singleElement().asString().contains("no station SMA");
    }

    @ParameterizedTest
    @CsvSource({
        "feed-angle, A=45, SM=45deg",
        "mount, A=nasmyth, left-nasmyth",
        "feeds, 'A=linear,a=linear', given twice",
        "hand, RR, cannot go with --hand RR"
    })
    void aWrongOptionIsRefused(String option, String value, String words) throws IOException {
        ReadContext context = asking(file(Map.of(), "R", "R", CELL), "yes").withOption(option, value);

        assertThatThrownBy(() -> Read.with(context))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aFileWithNoCrossHandsSaysWhy() throws IOException {
        Path flagged = file(Map.of(), "R", "R", new double[] {1, 2, 4, 3, 4, 16, 0, 0, 25, 7, 8, -1});
        Path plain = written(Read.file(flagged));

        assertThatThrownBy(() -> Read.with(asking(flagged, "yes")))
                .hasMessageContainingAll("flagged or exactly zero", "--stokes I");
        assertThatThrownBy(() -> Read.with(asking(plain, "yes"))).hasMessageContaining("it holds only RR, LL");
        assertThat(Read.with(asking(flagged, "if-present")).find(Correlations.class))
                .isEmpty();
    }

    /** With Y westwards the longitudes, and so the angles, would be wrong. */
    @ParameterizedTest
    @CsvSource({"1, 1000000", "-1, 1000000", "-1, 200"})
    void uncorrectedFieldRotationGivesOneSampleForEachCell(int signOfY, long partSize) throws IOException {
        Observation truth = point(FieldRotation.of(TARGET)::radians, false);
        Path file = written(truth);
        if (signOfY < 0) {
            mirror(file, truth.stations());
        }
        List<Observation> parts = new ArrayList<>();
        ReadContext context = asking(file, "yes").inParts(partSize, parts::add);
        parts.add(Read.with(context));
        Observation data = Observation.concatenate(parts);

        assertThat(parts.size() > 1).isEqualTo(partSize < 1000);
        assertThat(context.notes()).singleElement().asString().contains("field rotation is not corrected");
        assertThat(data.samples().size()).isEqualTo(truth.samples().size());
        assertThat(IntStream.range(0, data.samples().size())).allSatisfy(i -> {
            assertThat(data.visibilities().amplitude(i)).isCloseTo(1, within(1e-6));
            assertThat(values(data.correlations(), i)).containsExactly(values(truth.correlations(), i), within(1e-6));
        });
        assertThat(Read.file(file).samples().size())
                .isEqualTo(2 * truth.samples().size());
    }

    @Test
    void handsThatDriftApartGiveStokesIFromOneAndLoseNothing() throws IOException {
        Observation truth = point((station, mjd) -> 50 * station.name().charAt(0) * (mjd % 1), true);
        ReadContext context = asking(written(truth), "yes");
        Observation data = Read.with(context);

        assertThat(context.notes()).singleElement().asString().contains("Stokes I is RR alone");
        assertThat(data.samples().size()).isEqualTo(truth.samples().size());
        assertThat(data.bands()).hasSize(1);
        assertThat(IntStream.range(0, data.samples().size())).allSatisfy(i -> {
            Correlations hands = data.correlations();
            assertThat(values(hands, i)).containsExactly(values(truth.correlations(), i), within(1e-6));
            assertThat(1 / data.visibilities().sigma(i)).isCloseTo(1 / hands.sigma(i, RR), within(1e-3));
            if (!hands.isMissing(i, RR)) {
                assertThat(data.visibilities().imaginary(i)).isCloseTo(hands.imaginary(i, RR), within(1e-9));
            }
        });
    }

    /** A point of 1 Jy, whose R has some phase less at each station and whose L that phase more. D may lack its R. */
    private static Observation point(Phase phase, boolean lacksAFeed) {
        List<Station> stations = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            double latitude = 0.2 + 0.25 * k;
            double radius = 6.37e6 * Math.cos(latitude);
            stations.add(Station.at(
                            "ABCD".substring(k, k + 1),
                            radius * Math.cos(0.6 * k - 2),
                            radius * Math.sin(0.6 * k - 2),
                            6.37e6 * Math.sin(latitude))
                    .withMount(k == 1 ? Mount.RIGHT_NASMYTH : Mount.ALT_AZ));
        }
        ObservationBuilder builder = Observation.builder(TARGET);
        stations.forEach(builder::addStation);
        builder.addBand(Band.of(Earth.LIGHT_METRES_PER_SECOND, 1e6));
        for (int step = 0; step < 30; step++) {
            double mjd = 58_000 + step / 100.0;
            for (int pair : new int[] {1, 2, 3, 12, 13, 23}) {
                Station one = stations.get(pair / 10);
                Station other = stations.get(pair % 10);
                double[] at = one.positionMetres();
                double[] to = other.positionMetres();
                double[] sky = Earth.toSky(
                        new double[] {at[0] - to[0], at[1] - to[1], at[2] - to[2]}, mjd - 190 / Earth.DEGREES_PER_DAY);
                double declination = TARGET.declination().radians();
                double angle = phase.radians(one, mjd) - phase.radians(other, mjd);
                builder.time(mjd, 10)
                        .baseline(pair / 10, pair % 10)
                        .point(0, sky[1], sky[2] * Math.cos(declination) - sky[0] * Math.sin(declination))
                        .addVisibility(1, 0, 0.01)
                        .addHand(LL, Math.cos(angle), Math.sin(angle), 0.01)
                        .addHand(RL, 0.1, 0.2, 0.02);
                if (!lacksAFeed || pair % 10 != 3) {
                    builder.addHand(RR, Math.cos(angle), -Math.sin(angle), 0.01).addHand(LR, 0.3, 0.4, 0.03);
                }
            }
        }
        return builder.build();
    }

    /** Negates each station's Y where the antenna table has it. */
    private static void mirror(Path file, List<Station> stations) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        for (int at = 0; at + Double.BYTES <= bytes.limit(); at++) {
            for (Station station : stations) {
                if (bytes.getDouble(at) == station.positionMetres()[1]) {
                    bytes.putDouble(at, -station.positionMetres()[1]);
                }
            }
        }
        Files.write(file, bytes.array());
    }

    /** Two stations at two times, at the second of which the baseline is reversed. */
    private Path file(Map<String, Object> cards, String firstFeed, String secondFeed, double[] cell)
            throws IOException {
        double[][] groups = {{1e-3, 0, 258, 0}, {-1e-3, 0, 513, 0.1}};
        for (int i = 0; i < groups.length; i++) {
            groups[i] = DoubleStream.concat(DoubleStream.of(groups[i]), DoubleStream.of(cell))
                    .toArray();
        }
        return Generated.uvfits(-32, "UU VV BASELINE DATE", "COMPLEX3 STOKES4 FREQ1", cards, groups)
                .table(
                        "AIPS AN",
                        cards(),
                        "ANNAME,NOSTA,MNTSTA,POLTYA,POLAA",
                        List.of(List.of("A", 1, 5, firstFeed, 45), List.of("B", 2, 6, secondFeed, 30)))
                .writeIn(folder);
    }

    private Path written(Observation observation) throws IOException {
        Path file = folder.resolve("written.uvfits");
        try (OutputStream output = Files.newOutputStream(file)) {
            UvfitsWriter.write(observation, output);
        }
        return file;
    }

    private static ReadContext asking(Path file, String crossHands) {
        return ReadContext.of(file).withOption("cross-hands", crossHands);
    }

    private static double[] values(Correlations hands, int sample) {
        return IntStream.range(0, HANDS)
                .boxed()
                .flatMapToDouble(hand -> DoubleStream.of(
                        hands.real(sample, hand), hands.imaginary(sample, hand), hands.sigma(sample, hand)))
                .toArray();
    }
}
