package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.cloister.formats.FitsImages;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of a run with far parts and a map of its residuals. */
class PartsTest {
    private static final int FITS_BLOCK = 2880;
    private static final double MAS_PER_DEGREE = 3.6e6;

    private static ResultsFolder folder;
    private static String summary;

    @BeforeAll
    static void write(@TempDir Path place) throws ReflectiveOperationException {
        folder = ResultsFolder.claim(place, false);
        summary = folder.write(WideSky.run("star"), Provenance.start(List.of())).toJson();
    }

    @Test
    void theSummaryListsThePartsAndThePeak() {
        assertThat(summary).contains("\"name\": \"star\"", "\"flux_unit\": \"Jy\"", "\"verdict_level\": \"bad\"");
        assertThat(numbers("east_mas")).containsExactly(new double[] {150, 90, -120.25}, within(1e-9));
        assertThat(numbers("north_mas")).containsExactly(new double[] {60, -40, 200.25}, within(1e-9));
        assertThat(numbers("significance")).containsExactly(12, 31, -9.5);
        assertThat(numbers("flux")).endsWith(new double[] {0.004, 0.02}, within(1e-12));
    }

    @Test
    void bothFilesPutTheirPeaksAtTheRightPlaces() throws IOException {
        assertThat(valueAt(folder.image(), 0, 0)).isCloseTo(1, within(1e-9));
        assertThat(valueAt(folder.image(), 150, 60)).isCloseTo(0.004, within(1e-9));
        assertThat(valueAt(folder.residuals(), -120.25, 200.25)).isEqualTo(-9.5);
        assertThat(card(folder.residuals(), "CRVAL2"))
                .isEqualTo(card(folder.image(), "CRVAL2"))
                .isPositive();
        assertThatThrownBy(() -> FitsImages.read(folder.residuals())).hasMessageContaining("sigma");
    }

    @Test
    void thePreviewShowsAndRingsWhatIsFaint() throws IOException {
        BufferedImage picture = ImageIO.read(folder.preview().toFile());

        assertThat(level(picture, 0, 0)).isGreaterThan(240);
        assertThat(level(picture, 150, 60)).isGreaterThan(100);
        assertThat(level(picture, 90, -40)).isGreaterThan(80);
        assertThat(level(picture, 150 + 12 * 0.32, 60)).isGreaterThan(100);
        assertThat(level(picture, 152, 60)).isZero();
        assertThat(level(picture, 150, -60)).isZero();
    }

    @Test
    void thePageStaysSmall() throws IOException {
        assertThat(Files.size(folder.report())).isLessThan(3_000_000);
    }

    @Test
    void aLaterRunWithNoMapRemovesTheOldOne(@TempDir Path place) throws IOException {
        Path stale = Files.copy(folder.residuals(), place.resolve("residuals.fits"));

        assertThatThrownBy(() -> ResultsFolder.claim(place, false)).hasMessageContaining("residuals.fits");
        ResultsFolder.claim(place, true)
                .write(Examples.image(Examples.observation(), "vis = 1", 1), Provenance.start(List.of()));

        assertThat(stale).doesNotExist();
    }

    private static double[] numbers(String key) {
        return Pattern.compile("\"" + key + "\": ([-+.\\deE]+)")
                .matcher(summary)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
    }

    /** The frame is 204.8 mas wide, and centred on (80.05, 10.05). */
    private static int level(BufferedImage picture, double east, double north) {
        return picture.getRaster()
                .getSample((int) (320 - (east - 80.05) / 0.32), (int) (320 - (north - 10.05) / 0.32), 0);
    }

    /** By the standard's formula, from the file's bytes. */
    private static double valueAt(Path file, double eastMas, double northMas) throws IOException {
        long x = Math.round(card(file, "CRPIX1") + eastMas / MAS_PER_DEGREE / card(file, "CDELT1")) - 1;
        long y = Math.round(card(file, "CRPIX2") + northMas / MAS_PER_DEGREE / card(file, "CDELT2")) - 1;
        return ByteBuffer.wrap(Files.readAllBytes(file))
                .getDouble(FITS_BLOCK + Double.BYTES * (int) (y * (long) card(file, "NAXIS1") + x));
    }

    private static double card(Path file, String key) throws IOException {
        try (var input = Files.newInputStream(file)) {
            String header = new String(input.readNBytes(FITS_BLOCK), StandardCharsets.US_ASCII);
            return Pattern.compile(key + " *= *(\\S+)")
                    .matcher(header)
                    .results()
                    .mapToDouble(match -> Double.parseDouble(match.group(1)))
                    .findFirst()
                    .orElseThrow();
        }
    }
}
