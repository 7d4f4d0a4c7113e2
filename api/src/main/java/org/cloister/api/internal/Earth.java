package org.cloister.api.internal;

/** The Earth's rotation. UTC stands in for UT1, from which it differs by under a second. */
public final class Earth {
    public static final double DEGREES_PER_DAY = 360.98564736629;
    public static final double SECONDS_PER_DAY = 86_400;
    public static final double DAYS_PER_SECOND = 1 / SECONDS_PER_DAY;
    public static final double LIGHT_METRES_PER_SECOND = 299_792_458;

    private static final double MJD_OF_J2000 = 51_544.5;

    private static final double DAYS_PER_CENTURY = 36_525;
    private static final double RADIANS_PER_ARCSECOND = Math.PI / 648e3;

    /** The polar radius over the equatorial one, in WGS 84. */
    private static final double AXIS_RATIO = 1 - 1 / 298.257223563;

    private Earth() {}

    /** Greenwich mean sidereal time (IAU 1982), in [0, 2π). */
    public static double siderealRadians(double mjd) {
        double days = mjd - MJD_OF_J2000;
        double centuries = days / DAYS_PER_CENTURY;
        double degrees = 280.46061837 + DEGREES_PER_DAY * days + 0.000387933 * centuries * centuries;
        return Math.toRadians(degrees - 360 * Math.floor(degrees / 360));
    }

    /** The direction of the vertical at a place near the ground, in Earth-fixed axes. It is not of unit length. */
    public static double[] zenith(double[] position) {
        return new double[] {position[0], position[1], position[2] / (AXIS_RATIO * AXIS_RATIO)};
    }

    /** An Earth-fixed vector in the axes of the mean equator and equinox of its date. */
    public static double[] toSky(double[] fixed, double mjd) {
        return turned(fixed, 0, 1, siderealRadians(mjd));
    }

    /** A vector of a date's mean equinox, in the axes of another (IAU 1976). A year of zero or less means 2000. */
    public static double[] precessed(double[] ofDate, double mjd, double equinoxYear) {
        double[] back = precessionRadians((mjd - MJD_OF_J2000) / DAYS_PER_CENTURY);
        double[] ofJ2000 = turned(turned(turned(ofDate, 0, 1, -back[2]), 0, 2, -back[1]), 0, 1, -back[0]);
        if (equinoxYear == 2000 || !(equinoxYear > 0)) {
            return ofJ2000;
        }
        double[] on = precessionRadians((equinoxYear - 2000) / 100);
        return turned(turned(turned(ofJ2000, 0, 1, on[0]), 0, 2, on[1]), 0, 1, on[2]);
    }

    /** ζ, θ and z, from J2000 to so many centuries later. */
    private static double[] precessionRadians(double centuries) {
        double scale = centuries * RADIANS_PER_ARCSECOND;
        return new double[] {
            (2306.2181 + 0.30188 * centuries) * scale,
            (2004.3109 - 0.42665 * centuries) * scale,
            (2306.2181 + 1.09468 * centuries) * scale
        };
    }

    /** A vector turned from one axis towards another. */
    private static double[] turned(double[] vector, int from, int to, double radians) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        double[] turned = vector.clone();
        turned[from] = cos * vector[from] - sin * vector[to];
        turned[to] = sin * vector[from] + cos * vector[to];
        return turned;
    }
}
