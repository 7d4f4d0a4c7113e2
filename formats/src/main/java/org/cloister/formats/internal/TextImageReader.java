package org.cloister.formats.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.internal.Heap;
import org.cloister.api.internal.TextTable;
import org.cloister.api.internal.TextTable.Column;
import org.cloister.api.plugin.ReadContext;

/** Reads eht-imaging's text images: one row for each pixel, in any order, with x to the east and y to the north. */
public final class TextImageReader {
    private static final Column X = Column.required("x");
    private static final Column Y = Column.required("y");
    private static final Column FLUX = Column.required("I");
    private static final double BYTES_PER_PIXEL = 80;
    private static final double FIELD_ROUNDING_ARCSECONDS = 1e-6;

    /** How far from the grid a rounded coordinate may lie, in pixels. */
    private static final double MOST_OFFSET = 0.1;

    private TextImageReader() {}

    /** The frame is centred on the target, as it is in eht-imaging, whatever the origin of the coordinates. */
    public static Image read(ReadContext source) throws IOException {
        Remarks remarks = new Remarks();
        DoubleStream.Builder east = DoubleStream.builder();
        DoubleStream.Builder north = DoubleStream.builder();
        DoubleStream.Builder flux = DoubleStream.builder();
        try (Reader text = source.openText()) {
            TextTable table = open(text);
            for (long rows = 1; table.next(); rows++) {
                if (rows > Grid.MAX_PIXELS) {
                    throw new InputException("it has more than " + Grid.MAX_PIXELS + " pixels, which is the limit");
                }
                Heap.require(BYTES_PER_PIXEL * (double) rows, "the image", "use a smaller one");
                remarks.read(table.notes());
                east.add(table.number(X) * Units.ARCSECONDS.factor(table, X));
                north.add(table.number(Y) * Units.ARCSECONDS.factor(table, Y));
                double value = table.anyNumber(FLUX) * Units.JANSKYS.factor(table, FLUX);
                flux.add(Double.isFinite(value) ? value : 0);
            }
        }
        Image image = place(
                east.build().toArray(), north.build().toArray(), flux.build().toArray());
        int width = image.grid().width();
        int height = image.grid().height();
        if (remarks.number("FOVX").orElse(width) != width
                || remarks.number("FOVY").orElse(height) != height) {
            throw new InputException(
                    "its rows fill %d x %d pixels, which is not what FOVX and FOVY say; it may be cut off"
                            .formatted(width, height));
        }
        double field = image.grid().pixelSize().in(Angle.Unit.ARCSECOND) * width;
        if (Math.abs(remarks.arcseconds("FOVX").orElse(field) - field)
                > FIELD_ROUNDING_ARCSECONDS + MOST_OFFSET * field) {
            throw new InputException("its x spans " + (float) field + " arcsec, which is not what FOVX says");
        }
        return image.withHeader(ImageHeader.of(remarks.target())
                .withFrequencyHz(remarks.hertz("FREQ").orElse(Double.NaN))
                .withMjd(remarks.number("MJD").stream()
                        .filter(Cards::isDate)
                        .findFirst()
                        .orElse(Double.NaN)));
    }

    private static TextTable open(Reader text) throws IOException {
        try {
            return TextTable.open(text, List.of(X, Y, FLUX));
        } catch (InputException e) {
            throw e.at("it is not a FITS file, nor an image as text");
        }
    }

    private static Image place(double[] east, double[] north, double[] flux) {
        double[] columns =
                Arrays.stream(east).map(x -> x + 0.0).sorted().distinct().toArray();
        double[] rows =
                Arrays.stream(north).map(y -> y + 0.0).sorted().distinct().toArray();
        if (flux.length < 2 || (long) columns.length * rows.length != flux.length) {
            throw new InputException("its %d rows do not fill a frame of %d x %d pixels; it may be cut off"
                    .formatted(flux.length, columns.length, rows.length));
        }
        double[] longer = columns.length >= rows.length ? columns : rows;
        double step = (longer[longer.length - 1] - longer[0]) / (longer.length - 1);
        for (double[] axis : List.of(columns, rows)) {
            if (IntStream.range(0, axis.length)
                    .anyMatch(i -> Math.abs(axis[i] - axis[0] - i * step) > MOST_OFFSET * step)) {
                throw new InputException("its pixels are not square and evenly spaced");
            }
        }
        double[] pixels = new double[flux.length];
        BitSet filled = new BitSet();
        for (int i = 0; i < flux.length; i++) {
            int index = Arrays.binarySearch(rows, north[i] + 0.0) * columns.length
                    + Arrays.binarySearch(columns, east[i] + 0.0);
            if (filled.get(index)) {
                throw new InputException("it gives the pixel at x = " + east[i] + ", y = " + north[i] + " twice");
            }
            filled.set(index);
            pixels[index] = flux[i];
        }
        return Image.of(Grid.of(columns.length, rows.length, Angle.of(step, Angle.Unit.ARCSECOND)), pixels);
    }
}
