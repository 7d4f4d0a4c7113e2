package org.cloister.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.internal.Heap;
import org.cloister.api.plugin.ReadContext;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.formats.internal.Brightness;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.FitsTable;
import org.cloister.formats.internal.Galactic;
import org.cloister.formats.internal.ImageBeam;
import org.cloister.formats.internal.Scaling;
import org.cloister.formats.internal.SpectralAxis;
import org.cloister.formats.internal.StokesAxis;

/** Turns the first image of a FITS file into an {@link Image}. */
final class FitsImageReader {
    /** Headers often hold pixel sizes in single precision. */
    private static final double SAME_SIZE = 1e-5;

    /** The pixels, the image's own copy of them, and one more for whoever asked. */
    private static final double PEAK_BYTES_PER_PIXEL = 24;

    private final FitsFile file;
    private final FitsHeader header;
    private final Content content;

    /** The numbers of the axes of right ascension and declination: 1 and 2, in either order. */
    private final int eastAxis;

    private final int northAxis;

    /** A map's values are kept as they are, where a sky's and a movie's become Jy per pixel. */
    private enum Content {
        SKY,
        MOVIE,
        MAP
    }

    private FitsImageReader(FitsFile file, FitsHeader header, Content content) {
        this.content = content;
        this.file = file;
        this.header = header;
        eastAxis = header.word("CTYPE1").matches("(DEC|.LAT).*") ? 2 : 1;
        northAxis = 3 - eastAxis;
    }

    static Image read(ReadContext source) throws IOException {
        return requireNonNull(read(source, List.of(Stokes.I)).get(Stokes.I));
    }

    /** Stokes I, which must be wanted, and those of the other wanted planes that the file has. */
    static Map<Stokes, Image> read(ReadContext source, List<Stokes> wanted) throws IOException {
        return read(source, wanted, Content.SKY);
    }

    static Image readMap(ReadContext source) throws IOException {
        return requireNonNull(read(source, List.of(Stokes.I), Content.MAP).get(Stokes.I));
    }

    private static Map<Stokes, Image> read(ReadContext source, List<Stokes> wanted, Content content)
            throws IOException {
        FitsFile file = FitsFile.scan(source, ImageBeam.TABLES::contains);
        if (file.primary().header().hasRandomGroups()) {
            throw new InputException("it holds visibilities, not an image");
        }
        FitsFile.Unit unit = file.units().stream()
                .filter(each -> each.header().word("XTENSION").matches("|IMAGE")
                        && each.header().axisCount() >= 2)
                .findFirst()
                .orElseThrow(() -> new InputException("it holds no image"));
        FitsImageReader reader = new FitsImageReader(file, unit.header(), content);
        Map<Stokes, Image> planes = new EnumMap<>(Stokes.class);
        for (Stokes stokes : wanted) {
            long plane = stokes == Stokes.I ? reader.stokesIPlane() : reader.planeOf(stokes);
            if (plane >= 0) {
                try (InputStream data = file.openData(unit)) {
                    planes.put(stokes, reader.read(data, stokes, plane));
                }
            }
        }
        return planes;
    }

    /** The planes along axis 3, each at its time in the table FRAMES; none if there is no such table. */
    static List<Image> readFrames(ReadContext source) throws IOException {
        FitsFile file = FitsFile.scan(source, name -> name.equals("FRAMES") || ImageBeam.TABLES.contains(name));
        List<Image> frames = new ArrayList<>();
        for (FitsTable table : file.tables("FRAMES").stream().limit(1).toList()) {
            FitsHeader header = file.primary().header();
            double planes = IntStream.rangeClosed(3, header.axisCount())
                    .mapToDouble(header::axisLength)
                    .reduce(1, (a, b) -> a * b);
            if (header.axisCount() < 3 || header.axisLength(3) != table.rows() || planes != table.rows()) {
                throw new InputException("its table FRAMES has " + table.rows() + " rows, and needs one for each plane"
                        + " along axis 3, with no other planes");
            }
            Heap.require(
                    PEAK_BYTES_PER_PIXEL * planes * (double) header.axisLength(1) * (double) header.axisLength(2),
                    "its frames",
                    "use fewer");
            FitsImageReader reader = new FitsImageReader(file, header, Content.MOVIE);
            try (InputStream data = file.openData(file.primary())) {
                for (int row = 0; row < table.rows(); row++) {
                    Image frame = reader.read(data, Stokes.I, 0);
                    frames.add(frame.withHeader(
                            frame.header().withMjd(table.column("MJD").number(row))));
                }
            }
        }
        return frames;
    }

    private Image read(InputStream data, Stokes stokes, long plane) throws IOException {
        String longitude = header.word("CTYPE" + eastAxis);
        requireUsableAxes(longitude, stokes);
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
        // Cosmologists count the angle of polarisation the other way round.
        double sign = stokes == Stokes.U && header.word("POLCCONV").equals("COSMO") ? -1 : 1;
        double toJy = content == Content.MAP ? 1 : sign * jyPerUnit(grid, about);
        double blank = content == Content.MAP ? Double.NaN : 0;
        Scaling scaling = Scaling.ofData(header);
        int bytes = scaling.encoding().bytes();
        data.skipNBytes(plane * grid.size() * bytes);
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
                pixels[row * grid.width() + column] = Double.isFinite(value) ? value : blank;
            }
        }
        Image image = Image.of(grid, pixels).withHeader(stokes == Stokes.I ? about : about.withOutsideFluxJy(0));
        return longitude.startsWith("GLON") ? Galactic.toEquatorial(image) : image;
    }

    private static void requireUsableAxes(String longitude, Stokes stokes) {
        if (longitude.startsWith("GLON") && stokes != Stokes.I) {
            throw new InputException("its polarisation is in galactic coordinates; regrid it to RA and Dec");
        }
        if (longitude.matches("[^G]LON.*")) {
            throw new InputException("its axes are " + longitude + " and its latitude; regrid it to RA and Dec");
        }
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
        return step * ImageBeam.angle(1, header.word("CUNIT" + axis)).radians();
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
            if (!found && header.word("CTYPE" + axis).equals("STOKES")) {
                plane = stokesIPlane(axis);
                found = true;
            } else if (header.axisLength(axis) != 1 && content != Content.MOVIE) {
                throw new InputException("it is a cube with %d planes along axis %d (%s); extract the one that you want"
                        .formatted(header.axisLength(axis), axis, header.text("CTYPE" + axis)));
            }
        }
        if (!found && header.word("STOKES").matches("[QUV]|RL|LR|XY|YX")) {
            throw notStokesI(header.word("STOKES"));
        }
        return plane;
    }

    /** A parallel hand will do when there is no I, and so will the code 0, which AIPS gives to a beam. */
    private int stokesIPlane(int axis) {
        List<Integer> codes = stokesCodes(axis);
        if (codes.contains(StokesAxis.I)) {
            return codes.indexOf(StokesAxis.I);
        }
        if (codes.size() == 1 && (codes.get(0) == 0 || StokesAxis.isParallelHand(codes.get(0)))) {
            return 0;
        }
        throw notStokesI(StokesAxis.namesOf(codes));
    }

    /** Negative if the file has no such plane. */
    private int planeOf(Stokes stokes) {
        return IntStream.rangeClosed(3, header.axisCount())
                .filter(axis -> header.word("CTYPE" + axis).equals("STOKES"))
                .map(axis -> stokesCodes(axis).stream()
                        .map(StokesAxis::nameOf)
                        .toList()
                        .indexOf(stokes.name()))
                .findFirst()
                .orElse(-1);
    }

    private List<Integer> stokesCodes(int axis) {
        return IntStream.rangeClosed(1, Math.min(length(axis), StokesAxis.CODES))
                .mapToObj(pixel -> (int) Math.round(header.number("CRVAL" + axis, 1)
                        + (pixel - header.number("CRPIX" + axis, 1)) * header.number("CDELT" + axis, 1)))
                .toList();
    }

    private static InputException notStokesI(String held) {
        return new InputException("it is an image of Stokes " + held + ", and Stokes I is needed");
    }

    private ImageHeader about() {
        double frequency = SpectralAxis.frequencyHz(header);
        ImageHeader about = ImageHeader.of(target())
                .withFrequencyHz(frequency)
                .withOutsideFluxJy(header.number(FitsImages.OUTSIDE_FLUX, 0))
                .withMjd(Cards.isDate(Cards.mjd(header)) ? Cards.mjd(header) : Double.NaN);
        return ImageBeam.of(file, header, stokesIPlane(), frequency)
                .map(about::withBeam)
                .orElse(about);
    }

    /** CRVAL is in the axis's unit. In galactic coordinates zero is a place, and not the lack of one. */
    private Target target() {
        Target stated = Cards.target(header, eastAxis, northAxis);
        double east = header.findNumber("CRVAL" + eastAxis).orElse(0);
        double north = header.findNumber("CRVAL" + northAxis).orElse(0);
        boolean inRadians = header.word("CUNIT" + eastAxis).startsWith("RAD");
        if (header.word("CTYPE" + eastAxis).startsWith("GLON") || (inRadians && (east != 0 || north != 0))) {
            String unit = inRadians ? "RAD" : "DEG";
            return Target.of(stated.name(), ImageBeam.angle(east, unit), ImageBeam.angle(north, unit))
                    .withEquinox(stated.equinoxYear());
        }
        return stated;
    }

    private double jyPerUnit(Grid grid, ImageHeader about) {
        String unit = header.text("BUNIT");
        return Brightness.janskysPerUnit(
                unit,
                Math.pow(grid.pixelSize().radians(), 2),
                () -> about.beam()
                        .orElseThrow(() -> new InputException(
                                "it is in " + unit + " but gives no beam (BMAJ and BMIN, or a CG or BEAMS table)"))
                        .solidAngleSteradians(),
                () -> about.frequencyHz()
                        .orElseThrow(() -> new InputException(
                                "it is in " + unit + " but gives no frequency (a spectral axis, or FREQ in Hz)")));
    }
}
