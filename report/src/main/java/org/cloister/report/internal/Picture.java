package org.cloister.report.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.jspecify.annotations.Nullable;

/** An image with axes and a colour bar, east to the left. The reader chooses its scale and unit, and may blur it. */
public final class Picture {
    /** Contours of a map with noise start at so many σ, as is the custom. */
    public static final double FIRST_CONTOUR_SIGMAS = 3;

    /** Noise alone stays under so many σ in a million beams. */
    public static final double CLEAR_SIGMAS = 6;

    /** A screen shows no more, and so many take 1.4 MB. */
    private static final int MOST_PIXELS_ACROSS = 512;

    /** Above this frequency (30 µm), interferometers measure only fractions of the total flux. */
    private static final double LOWEST_OPTICAL_HZ = 1e13;

    private static final double BOLTZMANN = 1.380649e-23;
    private static final double JANSKY = 1e-26;

    private final String title;
    private final Image image;
    private @Nullable Beam beam;
    private boolean blurs;
    private boolean signed;
    private boolean inSigmas;
    private boolean logarithmic;
    private List<Mark> marks = List.of();
    private int mostPixelsAcross = MOST_PIXELS_ACROSS;
    private String note = "";
    private Quantity quantity = new Quantity("", "", 0, 0);
    private double peakJy;
    private List<Tick> ticks = List.of();
    private @Nullable Image contoured;
    private double lowestContourJy;
    private double noiseJy;

    private record Quantity(String name, String symbol, double low, double high) {}

    public Picture(String title, Image image) {
        this.title = title;
        this.image = image;
        beam = image.header().beam().orElse(null);
    }

    /** Draws a beam in the corner, and offers to blur to it unless the image is blurred already. */
    public Picture beam(Beam shown) {
        if (image.header().beam().isEmpty()) {
            beam = shown;
            blurs = true;
        }
        return this;
    }

    /** For a map that blurring would falsify, such as one of standard deviations. */
    public Picture neverBlurred() {
        blurs = false;
        return this;
    }

    /** For a difference: zero is white, and the two signs have a colour each. */
    public Picture signed() {
        signed = true;
        return this;
    }

    /** For a signed map in σ. A wider one is thinned so that its peaks stay. */
    public Picture inSigmas() {
        inSigmas = true;
        return signed();
    }

    /**
     * For a map of something other than brightness, such as a spectral index. It is coloured from blue at {@code low}
     * to red at {@code high}, is blank where a pixel is NaN, and is never blurred.
     *
     * @param symbol of the unit; empty if there is none
     */
    public Picture quantity(String name, String symbol, double low, double high) {
        quantity = new Quantity(name, symbol, low, high);
        return this;
    }

    /** Ends the colour scale at so many Jy in a pixel, so that several pictures can share one scale. */
    public Picture peak(double jy) {
        peakJy = jy;
        return this;
    }

    /** Draws lines over the image. */
    public Picture ticks(List<Tick> lines) {
        ticks = List.copyOf(lines);
        return this;
    }

    /** Draws the contours of another image on the same grid. They double from so many Jy in a pixel. */
    public Picture contoursOf(Image other, double lowestJy) {
        if (!other.grid().equals(image.grid())) {
            throw new IllegalArgumentException("contours on " + other.grid() + " do not fit " + image.grid());
        }
        contoured = other;
        lowestContourJy = lowestJy;
        return this;
    }

    /** For a restored map with so much noise in a pixel. It opens in Jy per beam, with contours from the noise up. */
    public Picture noise(double jy) {
        noiseJy = jy;
        lowestContourJy = FIRST_CONTOUR_SIGMAS * jy;
        return this;
    }

    /** Makes it open on a log scale. Otherwise it opens on a linear one, or on asinh if that would hide much. */
    public Picture logarithmic(boolean value) {
        logarithmic = value;
        return this;
    }

    /** Rings and names some places. */
    public Picture marks(List<Mark> places) {
        marks = List.copyOf(places);
        return this;
    }

    /** Bins a wider image down, to keep a page of many pictures small. */
    public Picture atMost(int pixelsAcross) {
        mostPixelsAcross = pixelsAcross;
        return this;
    }

    /** A sentence or two under the image. */
    public Picture note(String text) {
        note = text;
        return this;
    }

    /** The Rayleigh–Jeans temperature of 1 Jy in one pixel, λ²/(2kΩ); zero if it is unknown or has no meaning. */
    public static double kelvinPerJy(Image image) {
        double frequency = image.header().frequencyHz().orElse(0);
        if (frequency == 0 || isOptical(image)) {
            return 0;
        }
        double metresPerRadian =
                Words.wavelengthMetres(frequency) / image.grid().pixelSize().radians();
        return JANSKY * metresPerRadian * metresPerRadian / (2 * BOLTZMANN);
    }

    String title() {
        return title;
    }

    Map<String, Object> values() {
        boolean isBrightness = !inSigmas && quantity.name().isEmpty();
        Image shown =
                isBrightness ? Frames.binned(image, mostPixelsAcross) : Frames.keepingPeaks(image, mostPixelsAcross);
        Grid grid = shown.grid();
        Angle.Unit unit = grid.fieldOfView().times(0.5).fittingUnit();
        Beam drawn = beam == null ? Beam.circular(Angle.ZERO) : beam;
        Stretch.Scale scale = firstScale(shown, isBrightness && !signed);
        boolean swells = scale == Stretch.Scale.LOG && Png.isFine(grid);
        Map<String, Object> values = new HashMap<>();
        values.put("title", title);
        values.put(
                "note",
                (note
                                + binning(grid)
                                + (swells ? " On the whole log picture, a point is drawn three pixels wide." : ""))
                        .strip());
        values.put("width", grid.width());
        values.put("height", grid.height());
        values.put("pixels", Column.encode(shown.toArray()));
        values.put("angleUnit", Words.symbol(unit));
        values.put("pixelSize", grid.pixelSize().in(unit));
        values.put("east", shown.header().eastOffset().in(unit));
        values.put("north", shown.header().northOffset().in(unit));
        values.put("kelvinPerJy", kelvinPerJy(shown));
        values.put("relative", isOptical(image));
        values.put("major", drawn.major().in(unit));
        values.put("minor", drawn.minor().in(unit));
        values.put("positionAngle", drawn.positionAngle().radians());
        values.put("blurs", blurs && isBrightness);
        values.put("signed", signed);
        values.put("inSigmas", inSigmas);
        values.put("scale", scale);
        values.put(
                "floor",
                Stretch.of(Stretch.Scale.LOG, shown, noiseJy * areaRatio(grid)).faint());
        values.put(
                "knee",
                Stretch.of(Stretch.Scale.ASINH, shown, noiseJy * areaRatio(grid))
                        .faint());
        values.put("restored", noiseJy > 0);
        values.put("swells", swells);
        values.put("quantity", quantity);
        values.put("peak", peakJy * areaRatio(grid));
        values.putAll(overlays(grid, unit));
        return values;
    }

    private Stretch.Scale firstScale(Image shown, boolean isPositive) {
        if (!isPositive) {
            return Stretch.Scale.LINEAR;
        }
        if (logarithmic) {
            return Stretch.Scale.LOG;
        }
        return Stretch.suiting(shown).equals(Stretch.LINEAR) ? Stretch.Scale.LINEAR : Stretch.Scale.ASINH;
    }

    private Map<String, Object> overlays(Grid shown, Angle.Unit unit) {
        Map<String, Object> values = new HashMap<>();
        values.put("lowestContour", lowestContourJy * areaRatio(shown));
        values.put(
                "contoured",
                contoured == null
                        ? ""
                        : Column.encode(
                                Frames.binned(contoured, mostPixelsAcross).toArray()));
        values.put(
                "ticks",
                Column.encode(ticks.stream()
                        .flatMapToDouble(tick -> DoubleStream.of(
                                tick.east().in(unit),
                                tick.north().in(unit),
                                tick.length().in(unit),
                                tick.positionAngle().radians()))
                        .toArray()));
        values.put(
                "marks",
                marks.stream()
                        .map(mark -> Map.of(
                                "name",
                                mark.name(),
                                "east",
                                mark.east().in(unit),
                                "north",
                                mark.north().in(unit)))
                        .toList());
        return values;
    }

    /** How many of the image's pixels make one of those shown. */
    private double areaRatio(Grid shown) {
        return Math.pow(shown.pixelSize().radians() / image.grid().pixelSize().radians(), 2);
    }

    private String binning(Grid shown) {
        if (shown.width() == image.grid().width()
                && shown.height() == image.grid().height()) {
            return "";
        }
        return " Binned from " + Words.size(image.grid()) + " to " + Words.size(shown) + " pixels for this page"
                + (inSigmas ? ", each with its value that is farthest from zero." : ".");
    }

    /** Whether its pixels are fractions of the flux, and not Jy. */
    public static boolean isOptical(Image image) {
        return image.header().frequencyHz().orElse(0) > LOWEST_OPTICAL_HZ;
    }
}
