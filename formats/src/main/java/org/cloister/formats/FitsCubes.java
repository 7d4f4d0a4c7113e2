package org.cloister.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.Header;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.internal.Reading;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsColumns;
import org.cloister.formats.internal.FitsFile;

/** Several images on one grid as one FITS file, in Jy per pixel with east to the left. Streams are left open. */
public final class FitsCubes {
    private FitsCubes() {}

    /**
     * Writes Stokes I, Q, U and any V on axis 3, with the frequency on axis 4 as CASA has it. Q is positive for an
     * electric vector that points north, and U for one that points north-east.
     */
    public static void writeStokes(List<Image> stokes, OutputStream output) throws IOException {
        Image first = stokes.get(0);
        boolean hasFrequency = first.header().frequencyHz().isPresent();
        double[][][] cube = cubeOf(stokes);
        BasicHDU<?> unit = FitsImages.described(hasFrequency ? new double[][][][] {cube} : cube, first, "JY/PIXEL");
        Header header = unit.getHeader();
        header.deleteKey("STOKES");
        Cards.addAxis(header, 3, "STOKES", 1, 1, 1);
        first.header().frequencyHz().ifPresent(frequency -> {
            Cards.addAxis(header, 4, "FREQ", frequency, 1, 1);
            header.addValue("CUNIT4", "Hz", null);
        });
        header.addValue("POLCCONV", "IAU", "the EVPA runs from north through east");
        FitsImages.write(output, unit);
    }

    /** Writes frames on axis 3, and the time in each one's header as the column MJD of a table FRAMES. */
    public static void writeFrames(List<Image> frames, OutputStream output) throws IOException {
        double[] mjds = frames.stream()
                .mapToDouble(frame -> frame.header().mjd().orElseThrow())
                .toArray();
        BasicHDU<?> unit = FitsImages.described(cubeOf(frames), frames.get(0), "JY/PIXEL");
        Cards.addAxis(unit.getHeader(), 3, "FRAME", 1, 1, 1);
        FitsImages.write(output, unit, FitsColumns.table("FRAMES", 1, Map.of("MJD", mjds), Map.of("MJD", "d")));
    }

    /**
     * Reads what {@link #writeFrames} writes, each frame as {@link FitsImages#read} does an image. There are none if
     * the file is not FITS or has no table FRAMES.
     *
     * @throws InputException if the file is missing or broken, or the table does not match the planes
     */
    public static List<Image> readFrames(Path file) {
        ReadContext source = ReadContext.of(file);
        return Reading.from(file, () -> {
            try (InputStream start = source.open()) {
                return FitsFile.isFits(start.readNBytes(FitsFile.BLOCK_BYTES))
                        ? FitsImageReader.readFrames(source)
                        : List.<Image>of();
            }
        });
    }

    private static double[][][] cubeOf(List<Image> images) {
        if (images.stream().map(Image::grid).distinct().count() != 1) {
            throw new IllegalArgumentException("a cube needs some images, all on one grid");
        }
        return images.stream().map(FitsImages::rowsOf).toArray(double[][][]::new);
    }
}
