package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cloister.formats.FitsBytes.cards;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Units, spectral and Stokes axes, frames and beams of images, whose pixels are 1″ wide. */
class ImageHeadersTest {
    private static final double ARCSEC = 1 / 3600.0;

    @TempDir
    Path folder;

    /** A square arcsecond is 2.35044e-11 sr, the beam is 9.06472 pixels, and 1 K at 230 GHz is 1.62528e9 Jy/sr. */
    @ParameterizedTest
    @CsvSource({
        "JY/PIXEL, 1",
        "Jy, 1",
        "'', 1",
        "uJy pix-1, 1e-6",
        "beam-1 Jy, 0.110318",
        "Jy.beam**(-1), 0.110318",
        "MJY/BEAM, 1.10318e-4",
        "beam^-1 mJy, 1.10318e-4",
        "10**-3 Jy / beam, 1.10318e-4",
        "MJy/sr, 2.35044e-5",
        "MJY/SR, 2.35044e-5",
        "mJy/sr, 2.35044e-14",
        "Jy/arcsec2, 1",
        "mJy mas-2, 1000",
        "W/(m2 Hz sr), 2.35044e15",
        "erg s-1 cm-2 Hz-1 sr-1, 2.35044e12",
        "K, 0.0382013",
        "mK, 3.82013e-5"
    })
    void unitsBecomeJanskysPerPixel(String unit, double janskys) throws IOException {
        Image image = read(plane(cards("BUNIT", unit, "FREQ", 230e9, "BMAJ", 4 * ARCSEC, "BMIN", 2 * ARCSEC)));

        assertThat(image.fluxJy()).isCloseTo(janskys, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "'', 1.950000000E+03, 1950",
        "1.95D3, 2000, 1950",
        "0.195E4, '', 1950",
        "B1950, '', 1950",
        "+1950., '', 1950",
        "J2015.5, '', 2015.5",
        "0.0, 1950, 1950",
        "-1, '', 2000"
    })
    void theEquinoxMayBeAnyFormOfNumber(String equinox, String epoch, double year) throws IOException {
        Image image = read(plane(cards("EQUINOX", equinox, "EPOCH", epoch)));

        assertThat(image.header().target().equinoxYear()).isEqualTo(year);
    }

    @ParameterizedTest
    @ValueSource(strings = {"counts", "Jy/beam.km/s", "K km/s", "Jy beam", "W/m2", "Jy/beam/sr", "0 Jy", "Jy/%"})
    void otherUnitsAreRefused(String unit) {
        assertThatThrownBy(() -> read(plane(cards("BUNIT", unit)))).hasMessageContaining("BUNIT, '" + unit + "'");
    }

    @Test
    void aTemperatureNeedsAFrequency() {
        assertThatThrownBy(() -> read(plane(cards("BUNIT", "K")))).hasMessageContaining("gives no frequency");
    }

    /** The plane is two steps below the reference pixel, and the line is at 100 GHz. */
    @ParameterizedTest
    @CsvSource({
        "FREQ, GHz, 232, 1, 230",
        "FREQ-LSR, '', 1.002e11, 1e8, 100",
        "VRAD, km s-1, 2999.92458, 1, 99",
        "VOPT, m/s, 74948114.5, 0, 80",
        "VELO, m/s, 179875474.8, 0, 50",
        "VELO-LSR, '', 2997924.58, 0, 99",
        "ZOPT, '', 1.2, 0.1, 50",
        "WAVE, mm, 2.99792458, 0, 100"
    })
    void theSpectralAxisGivesTheFrequency(String type, String unit, double value, double step, double gigahertz)
            throws IOException {
        Image image = read(plane(
                cards("CTYPE3", type, "CUNIT3", unit, "CRVAL3", value, "CDELT3", step, "CRPIX3", 3, "RESTFRQ", 1e11)));

        assertThat(image.header().frequencyHz().orElseThrow()).isCloseTo(gigahertz * 1e9, withinPercentage(1e-7));
    }

    @Test
    void otherStokesParametersAreRefusedByName() throws IOException {
        Map.of(
                        "Stokes Q", cards("CTYPE3", "STOKES", "CRVAL3", 2),
                        "Stokes V", cards("CTYPE3", "STOKES", "CRVAL3", 1, "CRPIX3", -2),
                        "Stokes U", cards("STOKES", "U"))
                .forEach((name, cards) ->
                        assertThatThrownBy(() -> read(plane(cards))).hasMessageContaining(name));
        assertThat(read(plane(cards("CTYPE3", "STOKES", "CRVAL3", -2))).fluxJy())
                .isEqualTo(1);
    }

    @Test
    void aBeamMayBeInATable() throws IOException {
        Image aips = read(plane(cards("BUNIT", "JY/BEAM", "FREQ", 8e9))
                .table(
                        "AIPS CG",
                        cards(),
                        "FREQUENCY,BMAJ,BMIN,BPA",
                        List.of(List.of(5e9, ARCSEC, ARCSEC, 0), List.of(8e9, 4 * ARCSEC, 2 * ARCSEC, 20))));
        Image casa = read(plane(cards("BUNIT", "Jy/beam"))
                .table(
                        "BEAMS",
                        cards("TUNIT1", "arcsec", "TUNIT2", "mas"),
                        "BMAJ,BMIN,BPA,POL",
                        List.of(List.of(9, 9, 0, 1), List.of(4, 2000, 20, 0))));

        assertThat(List.of(aips, casa)).allSatisfy(image -> {
            assertThat(image.header().beam().orElseThrow()).hasToString("4arcsec x 2arcsec at 20deg");
            assertThat(image.fluxJy()).isCloseTo(0.110318, within(1e-6));
        });
    }

    /** At l = b = 0, which is RA 266.40499° and Dec −28.93617°, longitude rises at a position angle of 31.40°. */
    @Test
    void aGalacticImageIsTurnedToJ2000() throws IOException {
        double[] pixels = new double[41 * 41];
        pixels[20 * 41] = 2;
        Image image = read(new FitsBytes()
                .primary(
                        -32,
                        new int[] {41, 41},
                        cards("CTYPE1", "GLON-CAR", "CTYPE2", "GLAT-CAR", "CDELT1", -ARCSEC, "CDELT2", ARCSEC),
                        pixels));
        double east = 0;
        double north = 0;
        for (int i = 0; i < image.grid().size(); i++) {
            int column = i % image.grid().width();
            int row = i / image.grid().width();
            east += image.pixelJy(column, row) * image.grid().eastRadians(column);
            north += image.pixelJy(column, row) * image.grid().northRadians(row);
        }

        assertThat(image.fluxJy()).isCloseTo(2, within(1e-12));
        assertThat(Math.toDegrees(Math.atan2(east, north))).isCloseTo(31.40, within(0.3));
        assertThat(Math.toDegrees(Math.hypot(east, north)) / ARCSEC / 2).isCloseTo(20, within(0.1));
        assertThat(image.header().target().rightAscension().in(Angle.Unit.DEGREE))
                .isCloseTo(266.40499, within(2e-5));
        assertThat(image.header().target().declination().in(Angle.Unit.DEGREE)).isCloseTo(-28.93617, within(2e-5));
    }

    private static FitsBytes plane(Map<String, Object> extra) {
        Map<String, Object> cards = cards("CDELT1", -ARCSEC, "CDELT2", ARCSEC);
        cards.putAll(extra);
        return new FitsBytes().primary(-32, new int[] {1, 1, 1}, cards, 1);
    }

    private Image read(FitsBytes file) throws IOException {
        return FitsImages.read(file.writeIn(folder));
    }
}
