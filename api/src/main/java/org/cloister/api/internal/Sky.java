package org.cloister.api.internal;

import org.cloister.api.Angle;
import org.cloister.api.Target;

/** Compares the positions of targets. */
public final class Sky {
    /** Catalogues disagree on a position by less than this, and different sources lie further apart. */
    private static final Angle SAME_PLACE = Angle.of(10, Angle.Unit.ARCSECOND);

    /** Where one phase centre lies from another, in radians. */
    public record Offset(double east, double north) {
        /** What to add to a phase that was measured about this centre, to refer it to the other. */
        public double phaseRadians(double u, double v) {
            return 2 * Math.PI * (u * east + v * north);
        }
    }

    private Sky() {}

    /** The direction cosines of a target about a centre. */
    public static Offset offset(Target centre, Target target) {
        double from = centre.declination().radians();
        double to = target.declination().radians();
        double along =
                target.rightAscension().radians() - centre.rightAscension().radians();
        return new Offset(
                Math.cos(to) * Math.sin(along),
                Math.sin(to - from) + 2 * Math.sin(from) * Math.cos(to) * Math.pow(Math.sin(along / 2), 2));
    }

    /** The angle between two targets. */
    public static Angle separation(Target one, Target other) {
        double first = one.declination().radians();
        double second = other.declination().radians();
        double north = Math.sin((first - second) / 2);
        double east = Math.sin(
                (one.rightAscension().radians() - other.rightAscension().radians()) / 2);
        double haversine = north * north + Math.cos(first) * Math.cos(second) * east * east;
        return Angle.ofRadians(2 * Math.asin(Math.sqrt(Math.max(0, Math.min(1, haversine)))));
    }

    /** Whether both have a position, and it is the same one. */
    public static boolean samePlace(Target one, Target other) {
        return hasPosition(one) && hasPosition(other) && separation(one, other).radians() <= SAME_PLACE.radians();
    }

    /** Whether both have a position, and it is not the same one. */
    public static boolean differentPlaces(Target one, Target other) {
        return hasPosition(one) && hasPosition(other) && !samePlace(one, other);
    }

    public static boolean hasPosition(Target target) {
        return target.rightAscension().radians() != 0 || target.declination().radians() != 0;
    }
}
