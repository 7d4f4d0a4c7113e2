package org.cloister.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.internal.Reading;
import org.cloister.api.plugin.ReadContext;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.TextImageReader;

/** Reads and writes FITS images. */
public final class FitsImages {
    /** The keyword of {@link ImageHeader#outsideFluxJy}, in Jy whatever the pixels' unit. */
    static final String OUTSIDE_FLUX = "OUTFLUX";

    private FitsImages() {}

    /**
     * Reads the Stokes I plane in Jy per pixel, whichever way its axes run. Other units are converted, and undefined
     * pixels become zero. An image in eht-imaging's text format is read too.
     *
     * @throws InputException if the file is missing, broken or not an image of the sky
     */
    public static Image read(Path file) {
        ReadContext source = ReadContext.of(file);
        return Reading.from(file, () -> {
            try (InputStream start = source.open()) {
                return FitsFile.isFits(start.readNBytes(FitsFile.BLOCK_BYTES))
                        ? FitsImageReader.read(source)
                        : TextImageReader.read(source);
            }
        });
    }

    /**
     * Reads Stokes I as {@link #read} does, and whichever of Q, U and V a STOKES axis has.
     *
     * @throws InputException as {@link #read} does
     */
    public static Map<Stokes, Image> readStokes(Path file) {
        ReadContext source = ReadContext.of(file);
        return Reading.from(file, () -> {
            try (InputStream start = source.open()) {
                return FitsFile.isFits(start.readNBytes(FitsFile.BLOCK_BYTES))
                        ? FitsImageReader.read(source, List.of(Stokes.values()))
                        : Map.of(Stokes.I, TextImageReader.read(source));
            }
        });
    }

    /**
     * Reads a map of anything but brightness, in its own unit. Undefined pixels are NaN.
     *
     * @throws InputException as {@link #read} does
     */
    public static Image readMap(Path file) {
        return Reading.from(file, () -> FitsImageReader.readMap(ReadContext.of(file)));
    }

    /** Writes an image in Jy per pixel with east to the left, and leaves the stream open. */
    public static void write(Image image, OutputStream output) throws IOException {
        write(image, "JY/PIXEL", output);
    }

    /**
     * Writes an image in Jy per beam, as CLEAN maps are written. It is given in Jy per pixel, and is read back so.
     *
     * @throws IllegalArgumentException if its header has no beam
     */
    public static void writePerBeam(Image image, OutputStream output) throws IOException {
        double pixelsPerBeam = image.header()
                        .beam()
                        .orElseThrow(() -> new IllegalArgumentException("the image has no beam"))
                        .solidAngleSteradians()
                / Math.pow(image.grid().pixelSize().radians(), 2);
        double[] pixels = image.toArray();
        Arrays.setAll(pixels, i -> pixels[i] * pixelsPerBeam);
        write(image.withPixels(pixels), "JY/BEAM", output);
    }

    /** Writes a map whose values are in σ, as {@link #write} does an image. It cannot be read back as a sky. */
    public static void writeSignificance(Image sigmas, OutputStream output) throws IOException {
        write(sigmas, "sigma", output);
    }

    /** Writes a map of anything but brightness, as {@link #write} does an image. NaN is FITS's blank. */
    public static void writeMap(Image map, String unit, OutputStream output) throws IOException {
        write(map, Cards.ascii(unit), output);
    }

    private static void write(Image image, String pixelUnit, OutputStream output) throws IOException {
        write(output, described(rowsOf(image), image, pixelUnit));
    }

    static double[][] rowsOf(Image image) {
        Grid grid = image.grid();
        double[][] rows = new double[grid.height()][grid.width()];
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                rows[row][grid.width() - 1 - column] = image.pixelJy(column, row);
            }
        }
        return rows;
    }

    /** An array of rows, or of planes of rows, under an image's header. */
    static BasicHDU<?> described(Object pixels, Image image, String pixelUnit) {
        BasicHDU<?> unit = Fits.makeHDU(pixels);
        // The library comments this card with the time, and equal images should be equal files.
        unit.getHeader().getCard("SIMPLE").setComment("");
        describe(image, pixelUnit, unit.getHeader());
        return unit;
    }

    static void write(OutputStream output, BasicHDU<?>... units) throws IOException {
        FitsOutputStream stream = new FitsOutputStream(output);
        for (BasicHDU<?> unit : units) {
            unit.write(stream);
        }
        stream.flush();
    }

    private static void describe(Image image, String pixelUnit, Header header) {
        Grid grid = image.grid();
        ImageHeader about = image.header();
        Target target = about.target();
        double step = grid.pixelSize().in(Angle.Unit.DEGREE);
        Cards.addAxis(
                header,
                1,
                "RA---SIN",
                target.rightAscension().in(Angle.Unit.DEGREE),
                -step,
                (grid.width() + 1) / 2.0 + about.eastOffset().in(Angle.Unit.DEGREE) / step);
        Cards.addAxis(
                header,
                2,
                "DEC--SIN",
                target.declination().in(Angle.Unit.DEGREE),
                step,
                (grid.height() + 1) / 2.0 - about.northOffset().in(Angle.Unit.DEGREE) / step);
        header.addValue("CUNIT1", "deg", null);
        header.addValue("CUNIT2", "deg", null);
        header.addValue("BUNIT", pixelUnit, null);
        header.addValue("STOKES", "I", null);
        Cards.addTarget(header, target);
        // The FITS standard takes equinoxes before 1984 as Besselian.
        header.addValue("RADESYS", target.equinoxYear() < 1984 ? "FK4" : "FK5", null);
        about.frequencyHz().ifPresent(frequency -> header.addValue("FREQ", frequency, "Hz"));
        about.mjd().ifPresent(mjd -> {
            header.addValue("DATE-OBS", Cards.date(mjd), null);
            header.addValue("MJD-OBS", mjd, null);
            header.addValue("MJD", mjd, "the same, under the name that eht-imaging reads");
        });
        if (about.outsideFluxJy() > 0) {
            header.addValue(OUTSIDE_FLUX, about.outsideFluxJy(), "Jy that only baselines within a site see");
        }
        about.beam().ifPresent(beam -> {
            header.addValue("BMAJ", beam.major().in(Angle.Unit.DEGREE), "deg");
            header.addValue("BMIN", beam.minor().in(Angle.Unit.DEGREE), "deg");
            header.addValue("BPA", beam.positionAngle().in(Angle.Unit.DEGREE), "deg");
        });
    }
}
