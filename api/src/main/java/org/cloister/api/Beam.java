package org.cloister.api;

/** An elliptical Gaussian, given by its full widths at half maximum and the direction of its long axis. */
public final class Beam {
    private final Angle major;
    private final Angle minor;
    private final Angle positionAngle;

    private Beam(Angle major, Angle minor, Angle positionAngle) {
        this.major = major;
        this.minor = minor;
        this.positionAngle = positionAngle;
    }

    /**
     * A beam whose major axis lies at the position angle, east of north.
     *
     * @throws InputException if a width is negative
     */
    public static Beam of(Angle major, Angle minor, Angle positionAngle) {
        if (major.radians() < 0 || minor.radians() < 0) {
            throw new InputException("a beam cannot have a negative width: " + major + " by " + minor);
        }
        return new Beam(major, minor, positionAngle);
    }

    public static Beam circular(Angle fwhm) {
        return of(fwhm, fwhm, Angle.ZERO);
    }

    public Angle major() {
        return major;
    }

    public Angle minor() {
        return minor;
    }

    public Angle positionAngle() {
        return positionAngle;
    }

    /** The same shape, with both widths multiplied. */
    public Beam times(double factor) {
        return of(major.times(factor), minor.times(factor), positionAngle);
    }

    /** π · major · minor / (4 ln 2). */
    public double solidAngleSteradians() {
        return Math.PI * major.radians() * minor.radians() / (4 * Math.log(2));
    }

    /** The beam's Fourier transform at (u,v) in wavelengths; it is 1 at the origin. */
    public double taper(double u, double v) {
        double sin = Math.sin(positionAngle.radians());
        double cos = Math.cos(positionAngle.radians());
        double along = major.radians() * (u * sin + v * cos);
        double across = minor.radians() * (u * cos - v * sin);
        return Math.exp(-Math.PI * Math.PI / (4 * Math.log(2)) * (along * along + across * across));
    }

    @Override
    public String toString() {
        return major.rounded(3) + " x " + minor.rounded(3) + " at " + Math.round(positionAngle.in(Angle.Unit.DEGREE))
                + "deg";
    }
}
