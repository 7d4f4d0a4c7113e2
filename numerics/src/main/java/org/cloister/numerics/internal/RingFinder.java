package org.cloister.numerics.internal;

import java.util.Arrays;
import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/**
 * Looks for the point from which the radius of peak brightness varies least with direction. It works on a patch scaled
 * to the size of the source, so it needs no hint of the ring's diameter.
 */
public final class RingFinder {
    /** What {@code evaluation}'s {@code Ring} shows, and describes. */
    public record Found(
            Angle east,
            Angle north,
            Angle diameter,
            Angle width,
            Angle brightSide,
            double asymmetry,
            double centralBrightness) {}

    /** The source's size in the patch's pixels; the other lengths here are in those pixels too. */
    private static final double SIZE = 20;

    /** Wide enough for a ray of full reach from a centre at the edge of the search. */
    private static final int PATCH = 144;

    /** A tenth of the size: it steadies each ray's peak against speckle, and is taken out of the width again. */
    private static final double SMOOTHING = 2;

    /** Peaks are looked for outside this radius, so that a bright core is not taken for the ring. */
    private static final double HUB = 5;

    /** The rays' length. A crescent's size is set by its bright side, so its far side lies well beyond that. */
    private static final double REACH = 50;

    /** A crescent's centroid lies towards its bright side, so the centre is looked for up to a size away. */
    private static final int SEARCH = 21;

    /** Under the hub's radius, so that the coarse search cannot step over the ring's middle. */
    private static final int SEARCH_STEP = 3;

    /** Fainter pixels than this share of the peak do not count towards the source's size and place. */
    private static final double BRIGHT = 0.1;

    /** A ridge whose radius varies by more than this share is not called a circle. It is a convention. */
    private static final double MOST_SCATTER = 0.25;

    /** The centre must be fainter than this share of the ridge, so that a rippled disk is not called a ring. */
    private static final double BRIGHTEST_CENTRE = 0.85;

    /** A ring is closed if this share of its rays peak above the centre, and above {@link #FAINTEST_ARC}. */
    private static final double CLOSED_SHARE = 0.7;

    /** A share of the highest peak. It is low, to let a crescent's faint side count, but above an empty sky. */
    private static final double FAINTEST_ARC = 0.08;

    private final Image patch;
    private final double east;
    private final double north;

    private RingFinder(Image image, double east, double north, double size) {
        this.east = east;
        this.north = north;
        Grid grid = Grid.of(PATCH, PATCH, Angle.ofRadians(size / SIZE));
        patch = Filters.blur(
                Spline.resample(image, grid, east, north), grid.pixelSize().times(SMOOTHING));
    }

    public static Optional<Found> find(Image image) {
        double threshold = BRIGHT * Arrays.stream(image.toArray()).max().orElseThrow();
        if (!(threshold > 0)) {
            return Optional.empty();
        }
        Image bright = image.withPixels(Arrays.stream(image.toArray())
                .map(pixel -> Math.max(0, pixel - threshold))
                .toArray());
        double pixel = image.grid().pixelSize().radians();
        double[] centroid = Filters.centroid(bright);
        double size = halfFluxRadius(bright, centroid);
        if (size < 1) {
            return Optional.empty();
        }
        return new RingFinder(image, centroid[0] * pixel, centroid[1] * pixel, size * pixel).measure();
    }

    private Optional<Found> measure() {
        double middle = (PATCH - 1) / 2.0;
        // Rays are few while many centres are tried, and more as the step is halved to a tenth of a pixel.
        double[] centre = search(new double[] {middle, middle}, SEARCH / SEARCH_STEP, SEARCH_STEP, 24);
        for (double step = SEARCH_STEP / 2.0; step > 0.1; step /= 2) {
            centre = search(centre, 1, step, 60);
        }
        Spokes spokes = new Spokes(patch, centre, 90, 0.5, HUB, REACH);
        double radius = spokes.radius();
        double floor = spokes.meanWithin(radius / 4);
        boolean closed = spokes.shareAbove(Math.max(floor, FAINTEST_ARC * spokes.highestPeak())) >= CLOSED_SHARE;
        if (!closed || roughness(spokes) > MOST_SCATTER || !(floor < BRIGHTEST_CENTRE * spokes.meanPeak())) {
            return Optional.empty();
        }
        Angle pixel = patch.grid().pixelSize();
        double width = Math.sqrt(Math.max(0, Math.pow(spokes.width(), 2) - SMOOTHING * SMOOTHING));
        // The bright side comes from within 40% of the radius: the ring, without a core or a jet beyond it.
        double[] dipole = spokes.dipole(0.6 * radius, 1.4 * radius);
        return Optional.of(new Found(
                Angle.ofRadians(east + (centre[0] - middle) * pixel.radians()),
                Angle.ofRadians(north + (centre[1] - middle) * pixel.radians()),
                pixel.times(2 * radius),
                pixel.times(width),
                Angle.ofDegrees((Math.toDegrees(Math.atan2(dipole[0], dipole[1])) + 360) % 360),
                2 * Math.hypot(dipole[0], dipole[1]),
                Math.max(0, floor) / spokes.meanPeak()));
    }

    private double[] search(double[] around, int steps, double step, int rays) {
        double[] best = around;
        double least = Double.POSITIVE_INFINITY;
        for (int y = -steps; y <= steps; y++) {
            for (int x = -steps; x <= steps; x++) {
                double[] centre = {around[0] + x * step, around[1] + y * step};
                double roughness = roughness(new Spokes(patch, centre, rays, 1, HUB, REACH));
                if (roughness < least) {
                    least = roughness;
                    best = centre;
                }
            }
        }
        return best;
    }

    /** Seen from the top of a blob every ray peaks at the hub, which is a perfect circle but no ring. */
    private static double roughness(Spokes spokes) {
        return spokes.scatter() + (spokes.radius() < 2 * HUB ? 1 : 0);
    }

    /** The radius in pixels, about a place given from the centre of the frame, that holds half of the flux. */
    private static double halfFluxRadius(Image image, double[] place) {
        Grid grid = image.grid();
        int binsPerPixel = 4;
        double[] bins = new double[binsPerPixel * (grid.width() + grid.height())];
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                double x = column - (grid.width() - 1) / 2.0 - place[0];
                double y = row - (grid.height() - 1) / 2.0 - place[1];
                bins[(int) (binsPerPixel * Math.sqrt(x * x + y * y))] += image.pixelJy(column, row);
            }
        }
        Arrays.parallelPrefix(bins, Double::sum);
        double half = bins[bins.length - 1] / 2;
        return (Arrays.stream(bins).filter(flux -> flux < half).count() + 0.5) / binsPerPixel;
    }
}
