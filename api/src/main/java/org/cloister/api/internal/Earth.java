package org.cloister.api.internal;

/** The Earth's rotation. UTC stands in for UT1, from which it differs by under a second. */
public final class Earth {
    public static final double DEGREES_PER_DAY = 360.98564736629;
    public static final double SECONDS_PER_DAY = 86_400;
    public static final double DAYS_PER_SECOND = 1 / SECONDS_PER_DAY;
    public static final double LIGHT_METRES_PER_SECOND = 299_792_458;

    private static final double MJD_OF_J2000 = 51_544.5;

    private Earth() {}

    /** Greenwich mean sidereal time (IAU 1982), in [0, 2π). */
    public static double siderealRadians(double mjd) {
        double days = mjd - MJD_OF_J2000;
        double centuries = days / 36_525;
        double degrees = 280.46061837 + DEGREES_PER_DAY * days + 0.000387933 * centuries * centuries;
        return Math.toRadians(degrees - 360 * Math.floor(degrees / 360));
    }
}
