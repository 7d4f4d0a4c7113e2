package org.cloister.api.internal;

import org.cloister.api.Angle;
import org.cloister.api.Target;

/** Compares the positions of targets. */
public final class Sky {
    /** Catalogues disagree on a position by less than this, and different sources lie further apart. */
    private static final Angle SAME_PLACE = Angle.of(10, Angle.Unit.ARCSECOND);

    private Sky() {}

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
