package org.cloister.api.sky;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/** Pixels that a {@link Shape} draws itself on, in radians from its own centre and in shares of its own flux. */
public final class Canvas {
    /** A sharp edge is then placed to a quarter of a pixel. */
    private static final int SAMPLES_PER_PIXEL = 4;

    /** Across a shape, however small: a sharp edge is then placed to under 1% of its width. */
    private static final int FEWEST_SAMPLES = 128;

    /** Bounds the time that a shape much larger than the frame can take. */
    private static final int MOST_SAMPLES = 2048;

    private final Grid grid;
    private final double centreEast;
    private final double centreNorth;
    private final double[] pixels;
    private double reach;

    /** An empty canvas on which the shape's centre lies so far from the centre of the grid. */
    public Canvas(Grid grid, Angle east, Angle north) {
        this.grid = grid;
        centreEast = east.radians();
        centreNorth = north.radians();
        pixels = new double[grid.size()];
    }

    /** Adds a point, which is shared among the four nearest pixels so that its centroid is exact. */
    public void addPoint(double eastRadians, double northRadians, double share) {
        double east = centreEast + eastRadians;
        double north = centreNorth + northRadians;
        reach = share == 0 ? reach : Math.max(reach, Math.max(Math.abs(east), Math.abs(north)));
        double column = (east - grid.eastRadians(0)) / grid.pixelSize().radians();
        double row = (north - grid.northRadians(0)) / grid.pixelSize().radians();
        if (column <= -1 || column >= grid.width() || row <= -1 || row >= grid.height()) {
            return;
        }
        for (int y = Math.max(0, (int) Math.floor(row)); y < Math.min(grid.height(), row + 1); y++) {
            for (int x = Math.max(0, (int) Math.floor(column)); x < Math.min(grid.width(), column + 1); x++) {
                pixels[y * grid.width() + x] += share * (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
            }
        }
    }

    /**
     * Adds a brightness, which is scaled so that all of it makes up the given share.
     *
     * @param radiusRadians beyond this it is taken to be zero
     * @param brightness a function of (east, north) in radians
     */
    public void addBrightness(double radiusRadians, DoubleBinaryOperator brightness, double share) {
        if (radiusRadians == 0) {
            addPoint(0, 0, share);
            return;
        }
        int across = samplesAlong(2 * radiusRadians, FEWEST_SAMPLES);
        IntToDoubleFunction east = i -> radiusRadians * ((2.0 * (i % across) + 1) / across - 1);
        IntToDoubleFunction north = i -> east.applyAsDouble(Math.floorDiv(i, across));
        IntToDoubleFunction value = i -> Math.hypot(east.applyAsDouble(i), north.applyAsDouble(i)) <= radiusRadians
                ? brightness.applyAsDouble(east.applyAsDouble(i), north.applyAsDouble(i))
                : 0;
        double sum = IntStream.range(0, across * across).mapToDouble(value).sum();
        for (int i = 0; i < across * across; i++) {
            addPoint(east.applyAsDouble(i), north.applyAsDouble(i), share * value.applyAsDouble(i) / sum);
        }
    }

    /**
     * Adds a brightness as it is at the pixels' centres. For a shape that the pixels resolve, this is quicker and
     * sharper than {@link #addBrightness}, however far the shape reaches beyond the grid.
     *
     * @param radiusRadians it is sampled in the square that holds this circle about (east, north)
     * @param sharePerSteradian a function of (east, north) in radians from the middle of that square
     */
    public void addSamples(
            double eastRadians, double northRadians, double radiusRadians, DoubleBinaryOperator sharePerSteradian) {
        double east = centreEast + eastRadians;
        double north = centreNorth + northRadians;
        reach = Math.max(reach, radiusRadians + Math.max(Math.abs(east), Math.abs(north)));
        double area = pixelRadians() * pixelRadians();
        int[] columns = IntStream.range(0, grid.width())
                .filter(x -> Math.abs(grid.eastRadians(x) - east) <= radiusRadians)
                .toArray();
        for (int y = 0; y < grid.height(); y++) {
            double up = grid.northRadians(y) - north;
            for (int i = 0; i < columns.length && Math.abs(up) <= radiusRadians; i++) {
                pixels[y * grid.width() + columns[i]] +=
                        area * sharePerSteradian.applyAsDouble(grid.eastRadians(columns[i]) - east, up);
            }
        }
    }

    public double pixelRadians() {
        return grid.pixelSize().radians();
    }

    /** How many points make a line of some length look even: four to a pixel, up to 2,048, and at least the fewest. */
    public int samplesAlong(double lengthRadians, int fewest) {
        double wanted = lengthRadians / grid.pixelSize().radians() * SAMPLES_PER_PIXEL;
        return (int) Math.max(fewest, Math.min(MOST_SAMPLES, wanted));
    }

    /** What has been drawn, without whatever fell outside the grid. */
    public Image image() {
        return Image.of(grid, pixels);
    }

    /** How far from the centre of the grid, along either axis, anything has been drawn. It may be outside the grid. */
    public Angle reach() {
        return Angle.ofRadians(reach);
    }
}
