package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cloister.formats.FitsBytes.cards;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitsImagesTest {
    private static final double MAS = 1 / 3.6e6;
    private static final int[] THREE_BY_TWO = {3, 2};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"-1, 1, 3 2 1 6 5 4", "1, 1, 1 2 3 4 5 6", "-1, -1, 6 5 4 3 2 1", "1, -1, 4 5 6 1 2 3"})
    void turnsEitherAxisToRunEastAndNorth(int east, int north, String expected) throws IOException {
        Image image = read(THREE_BY_TWO, cards("CDELT1", east * MAS, "CDELT2", north * MAS), 1, 2, 3, 4, 5, 6);
        assertThat(image.toArray())
                .containsExactly(Stream.of(expected.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(image.grid().width()).isEqualTo(3);
        assertThat(image.grid().pixelSize().in(Angle.Unit.MILLIARCSECOND)).isCloseTo(1, within(1e-12));
    }

    @Test
    void readsDeclinationAsTheFirstAxis() throws IOException {
        Image image = read(
                THREE_BY_TWO,
                cards("CTYPE1", "DEC--SIN", "CTYPE2", "RA---SIN", "CDELT1", MAS, "CDELT2", -MAS),
                1,
                2,
                3,
                4,
                5,
                6);
        assertThat(image.toArray()).containsExactly(4, 1, 5, 2, 6, 3);
    }

    @Test
    void takesStokesIFromFourAxesAndZeroesUndefinedPixels() throws IOException {
        Image image = read(
                new int[] {2, 1, 1, 2},
                cards("CTYPE3", "FREQ", "CRVAL3", 43e9, "CTYPE4", "STOKES", "CRVAL4", 2, "CDELT4", -1),
                8,
                9,
                Double.NaN,
                5);
        assertThat(image.toArray()).containsExactly(5, 0);
        assertThat(image.header().frequencyHz()).hasValue(43e9);
    }

    @Test
    void convertsJanskysPerBeam() throws IOException {
        Image image = read(new int[] {1, 1}, cards("BUNIT", "mJy/beam", "BMAJ", 4 * MAS, "BMIN", 2 * MAS), 1000);
        assertThat(image.fluxJy()).isCloseTo(1 / (1.1330900 * 8), within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 64})
    void scalesIntegers(int bitpix) throws IOException {
        Path file = new FitsBytes()
                .primary(
                        bitpix,
                        new int[] {2, 1},
                        cards("CDELT1", MAS, "CDELT2", MAS, "BSCALE", 0.5, "BZERO", 1, "BLANK", 7),
                        200,
                        7)
                .writeIn(folder);
        assertThat(FitsImages.read(file).toArray()).containsExactly(101, 0);
    }

    @Test
    void refusesWhatItCannotPlaceOnTheSky() {
        Map.of(
                        "not square", cards("CDELT2", 2 * MAS),
                        "rotated", cards("CROTA2", 30),
                        "no CDELT1", cards("CDELT1", null),
                        "gives no beam", cards("BUNIT", "JY/BEAM"),
                        "cube with 2 planes", cards("NAXIS", 3, "NAXIS2", 1, "NAXIS3", 2, "CTYPE3", "FREQ"),
                        "cut off", cards("NAXIS1", 4000, "NAXIS2", 4000))
                .forEach((cause, cards) -> assertThatThrownBy(() -> read(THREE_BY_TWO, cards, new double[6]))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void readsBackWhatItWrites() throws IOException {
        Target target = Target.of("=A1 'Ñ'\nEND", Angle.ofDegrees(187.7), Angle.ofDegrees(-12.4));
        Image image = Fixtures.image(5, 4, 1)
                .withHeader(ImageHeader.of(target)
                        .withFrequencyHz(230e9)
                        .withMjd(57_854.25)
                        .withOffset(Angle.parse("10uas"), Angle.parse("-15uas"))
                        .withBeam(Beam.of(Angle.parse("20uas"), Angle.parse("10uas"), Angle.ofDegrees(30))));
        Path file = folder.resolve("image.fits");
        try (OutputStream output = Files.newOutputStream(file)) {
            FitsImages.write(image, output);
        }
        Image back = FitsImages.read(file);

        assertThat(back.toArray()).containsExactly(image.toArray());
        assertThat(back.grid().pixelSize().radians())
                .isCloseTo(image.grid().pixelSize().radians(), withinPercentage(1e-12));
        assertThat(back.header().target().name()).isEqualTo("=A1 'N'?END");
        assertThat(back.header().target().declination()).isEqualTo(target.declination());
        assertThat(back.header().eastOffset().rounded(9)).hasToString("10uas");
        assertThat(back.header().northOffset().rounded(9)).hasToString("-15uas");
        assertThat(back.header().mjd()).hasValue(57_854.25);
        assertThat(back.header().beam().orElseThrow()).hasToString("20uas x 10uas at 30deg");
        double first = ByteBuffer.wrap(Files.readAllBytes(file)).getDouble(2880);
        assertThat(first).as("east is to the left").isEqualTo(image.pixelJy(4, 0));
    }

    @Test
    void readsImagesThatOthersWrote() {
        assertThat(FitsImages.read(SharedData.file("synthetic/sgra-mad-truth.fits"))
                        .fluxJy())
                .isCloseTo(2, within(1e-6));
        Image clean = FitsImages.read(SharedData.file("images/vlba_3c84_43ghz_clean.fits"));
        assertThat(clean.grid()).hasToString("512 x 512 pixels of 20uas");
        assertThat(clean.header().beam()).isPresent();
    }

    private Image read(int[] shape, Map<String, Object> extra, double... values) throws IOException {
        Map<String, Object> cards = cards("CDELT1", -MAS, "CDELT2", MAS);
        cards.putAll(extra);
        return FitsImages.read(
                new FitsBytes().primary(-32, shape, cards, values).writeIn(folder));
    }
}
