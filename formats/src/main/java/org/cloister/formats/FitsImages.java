package org.cloister.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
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
import org.cloister.formats.internal.Cards;

/** Reads and writes FITS images. */
public final class FitsImages {
    private FitsImages() {}

    /**
     * Reads the Stokes I plane in Jy per pixel, whichever way its axes run. Jy per beam is converted, and undefined
     * pixels become zero.
     *
     * @throws InputException if the file is missing, broken or not an image of the sky
     */
    public static Image read(Path file) {
        return Reading.from(file, () -> FitsImageReader.read(ReadContext.of(file)));
    }

    /** Writes an image in Jy per pixel with east to the left, and leaves the stream open. */
    public static void write(Image image, OutputStream output) throws IOException {
        Grid grid = image.grid();
        double[][] rows = new double[grid.height()][grid.width()];
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                rows[row][grid.width() - 1 - column] = image.pixelJy(column, row);
            }
        }
        BasicHDU<?> unit = Fits.makeHDU(rows);
        describe(image, unit.getHeader());
        FitsOutputStream stream = new FitsOutputStream(output);
        unit.write(stream);
        stream.flush();
    }

    private static void describe(Image image, Header header) {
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
        header.addValue("BUNIT", "JY/PIXEL", null);
        header.addValue("STOKES", "I", null);
        Cards.addTarget(header, target);
        about.frequencyHz().ifPresent(frequency -> header.addValue("FREQ", frequency, "Hz"));
        about.mjd().ifPresent(mjd -> {
            header.addValue("DATE-OBS", Cards.date(mjd), null);
            header.addValue("MJD-OBS", mjd, null);
            header.addValue("MJD", mjd, "the same, under the name that eht-imaging reads");
        });
        about.beam().ifPresent(beam -> {
            header.addValue("BMAJ", beam.major().in(Angle.Unit.DEGREE), "deg");
            header.addValue("BMIN", beam.minor().in(Angle.Unit.DEGREE), "deg");
            header.addValue("BPA", beam.positionAngle().in(Angle.Unit.DEGREE), "deg");
        });
    }
}
