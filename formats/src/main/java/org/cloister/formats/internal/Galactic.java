package org.cloister.formats.internal;

import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.Target;
import org.cloister.api.internal.Heap;

/** Turns an image in galactic coordinates to J2000, in which baselines are measured. */
public final class Galactic {
    /** The north galactic pole in J2000, and the galactic longitude of the celestial pole. */
    private static final double POLE_RA = Math.toRadians(192.85948);

    private static final double POLE_DEC = Math.toRadians(27.12825);
    private static final double NORTH_LONGITUDE = Math.toRadians(122.93192);

    /** A pixel is cut into up to this many parts each way, which finds its overlaps to about 1%. */
    private static final int MOST_CUTS = 16;

    /** Parts that can be moved in about a second. A large image gets fewer cuts. */
    private static final double MOST_PARTS = 1 << 27;

    /** The pixels, their turned array, and the image's own copy of that. */
    private static final double PEAK_BYTES_PER_PIXEL = 24;

    private Galactic() {}

    /** The image's target holds longitude and latitude, and its east is towards greater longitude. */
    public static Image toEquatorial(Image image) {
        ImageHeader old = image.header();
        double latitude = old.target().declination().radians();
        double along = NORTH_LONGITUDE - old.target().rightAscension().radians();
        double dec = Math.asin(
                Math.sin(POLE_DEC) * Math.sin(latitude) + Math.cos(POLE_DEC) * Math.cos(latitude) * Math.cos(along));
        double ra = POLE_RA + bearing(POLE_DEC, latitude, along);
        // The position angle of galactic north.
        double turn = bearing(dec, POLE_DEC, POLE_RA - ra);
        double x = old.eastOffset().radians();
        double y = old.northOffset().radians();
        ImageHeader header = ImageHeader.of(
                        Target.of(old.target().name(), Angle.ofRadians(ra % (2 * Math.PI)), Angle.ofRadians(dec)))
                .withFrequencyHz(old.frequencyHz().orElse(Double.NaN))
                .withMjd(old.mjd().orElse(Double.NaN))
                .withOffset(
                        Angle.ofRadians(x * Math.cos(turn) + y * Math.sin(turn)),
                        Angle.ofRadians(y * Math.cos(turn) - x * Math.sin(turn)));
        return turned(image, Math.cos(turn), Math.sin(turn))
                .withHeader(old.beam()
                        .map(beam -> header.withBeam(Beam.of(
                                beam.major(),
                                beam.minor(),
                                Angle.ofRadians(beam.positionAngle().radians() + turn))))
                        .orElse(header));
    }

    /** The direction from one latitude to another that is further along in longitude, from north through east. */
    private static double bearing(double from, double to, double along) {
        return Math.atan2(
                Math.cos(to) * Math.sin(along),
                Math.sin(to) * Math.cos(from) - Math.cos(to) * Math.sin(from) * Math.cos(along));
    }

    /** Shares each pixel's flux among those that it overlaps, on a grid that holds all of it. */
    private static Image turned(Image image, double cos, double sin) {
        Grid from = image.grid();
        Grid to = Grid.of(
                (int) Math.ceil(from.width() * Math.abs(cos) + from.height() * Math.abs(sin)),
                (int) Math.ceil(from.width() * Math.abs(sin) + from.height() * Math.abs(cos)),
                from.pixelSize());
        Heap.require(PEAK_BYTES_PER_PIXEL * to.size(), "turning an image of " + from, "use a smaller one");
        int cuts = (int) Math.max(1, Math.min(MOST_CUTS, Math.sqrt(MOST_PARTS / from.size())));
        double[] pixels = new double[to.size()];
        for (int row = 0; row < from.height() * cuts; row++) {
            double y = (row + 0.5) / cuts - from.height() / 2.0;
            for (int column = 0; column < from.width() * cuts; column++) {
                double x = (column + 0.5) / cuts - from.width() / 2.0;
                int east = (int) (x * cos + y * sin + to.width() / 2.0);
                int north = (int) (y * cos - x * sin + to.height() / 2.0);
                pixels[north * to.width() + east] += image.pixelJy(column / cuts, row / cuts) / (cuts * cuts);
            }
        }
        return Image.of(to, pixels);
    }
}
