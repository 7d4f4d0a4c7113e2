package org.cloister.api.sky;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Which light an array of pixels shows: a Stokes parameter and, where they matter, a frequency and a time. */
public final class Plane {
    /** Total intensity at every frequency and time, which is what an image model renders. */
    public static final Plane BASE = new Plane(Stokes.I, Double.NaN, Double.NaN);

    /** The Stokes parameters. */
    public enum Stokes {
        I,
        Q,
        U,
        V
    }

    private final Stokes stokes;
    private final double frequencyHz;
    private final double mjd;

    private Plane(Stokes stokes, double frequencyHz, double mjd) {
        this.stokes = stokes;
        this.frequencyHz = frequencyHz;
        this.mjd = mjd;
    }

    public Plane withStokes(Stokes parameter) {
        return new Plane(parameter, frequencyHz, mjd);
    }

    public Plane withFrequencyHz(double frequency) {
        return new Plane(stokes, frequency, mjd);
    }

    public Plane withMjd(double modifiedJulianDate) {
        return new Plane(stokes, frequencyHz, modifiedJulianDate);
    }

    public Stokes stokes() {
        return stokes;
    }

    /** Empty if the plane holds at every frequency. */
    public OptionalDouble frequencyHz() {
        return Double.isNaN(frequencyHz) ? OptionalDouble.empty() : OptionalDouble.of(frequencyHz);
    }

    /** Empty if the plane holds at every time. */
    public OptionalDouble mjd() {
        return Double.isNaN(mjd) ? OptionalDouble.empty() : OptionalDouble.of(mjd);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Plane plane
                && stokes == plane.stokes
                && Double.compare(frequencyHz, plane.frequencyHz) == 0
                && Double.compare(mjd, plane.mjd) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(stokes, frequencyHz, mjd);
    }

    @Override
    public String toString() {
        return stokes
                + (Double.isNaN(frequencyHz) ? "" : " at " + frequencyHz + " Hz")
                + (Double.isNaN(mjd) ? "" : " on MJD " + mjd);
    }
}
