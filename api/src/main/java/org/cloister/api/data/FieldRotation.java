package org.cloister.api.data;

import java.util.Optional;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.internal.Earth;
import org.cloister.api.internal.Sky;

/**
 * The angle φ by which a station's feeds are turned on the sky, from the map's north through east, while it follows a
 * target. It is the position angle of the mount's fixed axis, which for an alt-az mount is the parallactic angle; a
 * Nasmyth focus adds or takes the elevation; and the feed angle adds to it.
 */
public final class FieldRotation {
    /** No mountain is this high, and no station on the ground lies this far within the Earth's ellipsoid. */
    private static final double MOST_METRES_OFF_GROUND = 100e3;

    private static final double MEAN_RADIUS_METRES = 6_371e3;

    private final Target target;
    private final boolean isExact;
    private final double[] towards;
    private final double[] east;
    private final double[] north;

    private FieldRotation(Target target, boolean isExact) {
        this.target = target;
        this.isExact = isExact;
        double along = target.rightAscension().radians();
        double up = target.declination().radians();
        towards = new double[] {Math.cos(up) * Math.cos(along), Math.cos(up) * Math.sin(along), Math.sin(up)};
        east = new double[] {-Math.sin(along), Math.cos(along), 0};
        north = new double[] {-Math.sin(up) * Math.cos(along), -Math.sin(up) * Math.sin(along), Math.cos(up)};
    }

    /**
     * On the true sky: with geodetic latitudes, and with precession from the target's equinox to the date. Nutation,
     * aberration and refraction, which move a target by under a minute of arc, are left out.
     */
    public static FieldRotation of(Target target) {
        return new FieldRotation(target, true);
    }

    /** As some simulators have it, eht-imaging among them: with geocentric latitudes, and no precession. */
    public static FieldRotation nominal(Target target) {
        return new FieldRotation(target, false);
    }

    /** Why a station's angle cannot be had, and what would help, in words for the user. Empty if it can. */
    public Optional<String> whyUnknown(Station station) {
        if (station.mount() == Mount.UNKNOWN || station.mount() == Mount.ORBITING) {
            return Optional.of(("the mount of %s is %s, so how its feeds turn on the sky is not known; give --mount"
                            + " %1$s=alt-az, or x-y, right-nasmyth, left-nasmyth, or equatorial if they do not turn")
                    .formatted(station.name(), station.mount()));
        }
        if (station.mount() == Mount.EQUATORIAL) {
            return Optional.empty();
        }
        double[] at = station.positionMetres();
        if (!(Math.abs(Math.sqrt(dot(at, at)) - MEAN_RADIUS_METRES) < MOST_METRES_OFF_GROUND)) {
            return Optional.of(("%s has no position on the Earth, so how its feeds turn on the sky is not known; if"
                            + " they do not turn, give --mount %1$s=equatorial")
                    .formatted(station.name()));
        }
        return Sky.hasPosition(target)
                ? Optional.empty()
                : Optional.of("the target has no position, so how the feeds turn on the sky is not known");
    }

    /**
     * φ at a time, up to whole turns.
     *
     * @throws InputException if it is {@linkplain #whyUnknown not known}
     */
    public double radians(Station station, double mjd) {
        whyUnknown(station).ifPresent(reason -> {
            throw new InputException(reason);
        });
        double[] axis = Earth.toSky(axisOf(station), mjd);
        if (isExact) {
            axis = Earth.precessed(axis, mjd, target.equinoxYear());
        }
        double across = dot(axis, east);
        double along = dot(axis, north);
        double elevation = Math.atan2(dot(axis, towards), Math.hypot(across, along));
        double focus =
                switch (station.mount()) {
                    case RIGHT_NASMYTH -> elevation;
                    case LEFT_NASMYTH -> -elevation;
                    default -> 0;
                };
        return Math.atan2(across, along) + focus + station.feedAngle().radians();
    }

    /** The direction of the axis that is fixed to the ground. */
    private double[] axisOf(Station station) {
        double[] at = station.positionMetres();
        return switch (station.mount()) {
            case EQUATORIAL -> new double[] {0, 0, 1};
            case X_Y -> new double[] {-at[1], at[0], 0};
            default -> isExact ? Earth.zenith(at) : at;
        };
    }

    private static double dot(double[] one, double[] other) {
        return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
    }
}
