package org.cloister.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.internal.Heap;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.Scaling;

/** Turns the first image of a FITS file into an {@link Image}. */
final class FitsImageReader {
    /** Headers often hold pixel sizes in single precision. */
    private static final double SAME_SIZE = 1e-5;

    private static final double PEAK_BYTES_PER_PIXEL = 24;

    private static final Pattern FLUX_UNIT =
            Pattern.compile("(M|U|MICRO)?J(?:Y|ANSKY)S?(?: ?/ ?| |\\.)?(BEAM|PIX|PIXEL)?(?:\\^?-1|\\*\\*-1)?");

    private final FitsHeader header;

    /** The numbers of the axes of right ascension and declination: 1 and 2, in either order. */
    private final int eastAxis;

    private final int northAxis;

    private FitsImageReader(FitsHeader header) {
        this.header = header;
        eastAxis = header.word("CTYPE1").startsWith("DEC") ? 2 : 1;
        northAxis = 3 - eastAxis;
    }

    static Image read(ReadContext source) throws IOException {
        FitsFile file = FitsFile.scan(source, name -> false);
        if (file.primary().header().hasRandomGroups()) {
            throw new InputException("it holds visibilities, not an image");
        }
        FitsFile.Unit unit = file.units().stream()
                .filter(each -> each.header().word("XTENSION").matches("|IMAGE")
                        && each.header().axisCount() >= 2)
                .findFirst()
                .orElseThrow(() -> new InputException("it holds no image"));
        try (InputStream data = file.openData(unit)) {
            return new FitsImageReader(unit.header()).read(data);
        }
    }

    private Image read(InputStream data) throws IOException {
        double eastStep = stepRadians(eastAxis);
        double northStep = stepRadians(northAxis);
        if (Math.abs(Math.abs(eastStep / northStep) - 1) > SAME_SIZE) {
            throw new InputException("its pixels are not square: %s by %s"
                    .formatted(
                            Angle.ofRadians(Math.abs(eastStep)).rounded(6),
                            Angle.ofRadians(Math.abs(northStep)).rounded(6)));
        }
        Grid grid = Grid.of(length(eastAxis), length(northAxis), Angle.ofRadians(Math.abs(eastStep)));
        ImageHeader about = about().withOffset(offset(eastAxis, eastStep), offset(northAxis, northStep));
        double toJy = jyPerUnit(grid, about);
        Scaling scaling = Scaling.ofData(header);
        int bytes = scaling.encoding().bytes();
        data.skipNBytes(stokesIPlane() * grid.size() * bytes);
        Heap.require(PEAK_BYTES_PER_PIXEL * grid.size(), "an image of " + grid, "use a smaller one");
        double[] pixels = new double[grid.size()];
        ByteBuffer line = ByteBuffer.allocate(length(1) * bytes);
        int[] index = new int[3];
        for (index[2] = 0; index[2] < length(2); index[2]++) {
            FitsFile.fill(data, line, line.capacity());
            for (index[1] = 0; index[1] * bytes < line.capacity(); index[1]++) {
                int column = eastStep > 0 ? index[eastAxis] : grid.width() - 1 - index[eastAxis];
                int row = northStep > 0 ? index[northAxis] : grid.height() - 1 - index[northAxis];
                double value = toJy * scaling.read(line, index[1] * bytes);
                pixels[row * grid.width() + column] = Double.isFinite(value) ? value : 0;
            }
        }
        return Image.of(grid, pixels).withHeader(about);
    }

    private int length(int axis) {
        return (int) Math.min(Integer.MAX_VALUE, header.axisLength(axis));
    }

    private double stepRadians(int axis) {
        String own = axis + "_" + axis;
        String cross = axis + "_" + (3 - axis);
        boolean hasMatrix = header.findNumber("CD" + own).isPresent();
        double diagonal = hasMatrix ? header.number("CD" + own) : header.number("PC" + own, 1);
        double skew = header.number((hasMatrix ? "CD" : "PC") + cross, 0);
        if (Math.abs(skew) > SAME_SIZE * Math.abs(diagonal) || Math.abs(header.number("CROTA" + axis, 0)) > SAME_SIZE) {
            throw new InputException("its axes are rotated; regrid it so that north is along an axis");
        }
        double step = hasMatrix ? diagonal : diagonal * header.number("CDELT" + axis);
        if (step == 0) {
            throw new InputException("its pixel size, CDELT" + axis + ", is zero");
        }
        return step * radiansPerUnit(header.word("CUNIT" + axis));
    }

    private static double radiansPerUnit(String unit) {
        String symbol = unit.isEmpty()
                ? "DEG"
                : unit.replaceFirst("^(DEG|RAD|ARCSEC|ARCMIN).*", "$1").replaceFirst("^MILLIARCSEC.*", "MAS");
        return Angle.parse("1" + symbol).radians();
    }

    private Angle offset(int axis, double stepRadians) {
        double centre = (length(axis) + 1) / 2.0;
        return Angle.ofRadians((centre - header.number("CRPIX" + axis, centre)) * stepRadians);
    }

    /** Which plane holds Stokes I. Any other axis must have one element. */
    private long stokesIPlane() {
        long plane = 0;
        boolean found = false;
        for (int axis = 3; axis <= header.axisCount(); axis++) {
            if (header.axisLength(axis) != 1) {
                plane = Math.round((1 - header.number("CRVAL" + axis, 1)) / header.number("CDELT" + axis, 1)
                        + header.number("CRPIX" + axis, 1)
                        - 1);
                if (found
                        || !header.word("CTYPE" + axis).equals("STOKES")
                        || plane < 0
                        || plane >= header.axisLength(axis)) {
                    throw new InputException(
                            "it is a cube with %d planes along axis %d (%s); extract the one that you want"
                                    .formatted(header.axisLength(axis), axis, header.text("CTYPE" + axis)));
                }
                found = true;
            }
        }
        return plane;
    }

    private ImageHeader about() {
        double frequency = header.findNumber("FREQ").orElse(Double.NaN);
        for (int axis = 3; axis <= header.axisCount(); axis++) {
            if (header.word("CTYPE" + axis).startsWith("FREQ")) {
                frequency = header.findNumber("CRVAL" + axis).orElse(frequency);
            }
        }
        ImageHeader about = ImageHeader.of(Cards.target(header, eastAxis, northAxis))
                .withFrequencyHz(frequency)
                .withMjd(Cards.isDate(Cards.mjd(header)) ? Cards.mjd(header) : Double.NaN);
        double major = header.findNumber("BMAJ").orElse(0);
        double minor = header.findNumber("BMIN").orElse(major);
        return major > 0 && minor > 0
                ? about.withBeam(Beam.of(
                        Angle.ofDegrees(major),
                        Angle.ofDegrees(minor),
                        Angle.ofDegrees(header.findNumber("BPA").orElse(0))))
                : about;
    }

    /** Other units, or none, are taken as they stand: a prior, a mask or a truth needs only its shape. */
    private double jyPerUnit(Grid grid, ImageHeader about) {
        Matcher unit = FLUX_UNIT.matcher(header.word("BUNIT"));
        if (!unit.matches()) {
            return 1;
        }
        double prefix = unit.group(1) == null ? 1 : unit.group(1).equals("M") ? 1e-3 : 1e-6;
        if (!"BEAM".equals(unit.group(2))) {
            return prefix;
        }
        Beam beam = about.beam()
                .orElseThrow(() -> new InputException("it is in Jy/beam but gives no beam (BMAJ and BMIN)"));
        return prefix * Math.pow(grid.pixelSize().radians(), 2) / beam.solidAngleSteradians();
    }
}
