package org.cloister.api;

/** What the telescopes pointed at: a name and the phase centre. */
public final class Target {
    /** A target with no name, at right ascension and declination zero. */
    public static final Target UNKNOWN = of("", Angle.ZERO, Angle.ZERO);

    private static final double J2000 = 2000;

    private final String name;
    private final Angle rightAscension;
    private final Angle declination;
    private final double equinoxYear;

    private Target(String name, Angle rightAscension, Angle declination, double equinoxYear) {
        this.name = name;
        this.rightAscension = rightAscension;
        this.declination = declination;
        this.equinoxYear = equinoxYear;
    }

    /** A target in J2000 coordinates. */
    public static Target of(String name, Angle rightAscension, Angle declination) {
        return new Target(name, rightAscension, declination, J2000);
    }

    /** The same numbers, declared to be of another equinox, such as 1950. Nothing is precessed. */
    public Target withEquinox(double year) {
        return new Target(name, rightAscension, declination, year);
    }

    public String name() {
        return name;
    }

    public Angle rightAscension() {
        return rightAscension;
    }

    public Angle declination() {
        return declination;
    }

    public double equinoxYear() {
        return equinoxYear;
    }

    @Override
    public String toString() {
        return name;
    }
}
