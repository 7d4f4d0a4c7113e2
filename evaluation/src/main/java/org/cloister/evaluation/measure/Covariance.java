package org.cloister.evaluation.measure;

import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.numerics.internal.Filters;

/** The second moments of an elliptical Gaussian. Those of two Gaussians add when one blurs the other. */
record Covariance(double eastEast, double eastNorth, double northNorth) {
    static Covariance of(Beam beam) {
        double major = Math.pow(beam.major().radians() / Filters.FWHM_PER_SIGMA, 2);
        double minor = Math.pow(beam.minor().radians() / Filters.FWHM_PER_SIGMA, 2);
        double sin = Math.sin(beam.positionAngle().radians());
        double cos = Math.cos(beam.positionAngle().radians());
        return new Covariance(
                major * sin * sin + minor * cos * cos,
                (major - minor) * sin * cos,
                major * cos * cos + minor * sin * sin);
    }

    Covariance plus(Covariance other) {
        return new Covariance(eastEast + other.eastEast, eastNorth + other.eastNorth, northNorth + other.northNorth);
    }

    /** The variance of the projection on a vector. */
    double along(double east, double north) {
        return eastEast * east * east + 2 * eastNorth * east * north + northNorth * north * north;
    }

    double largest() {
        return (eastEast + northNorth) / 2 + Math.hypot((northNorth - eastEast) / 2, eastNorth);
    }

    double smallest() {
        return Math.max(0, eastEast + northNorth - largest());
    }

    /** The position angle of the long axis, from 0 to 180. */
    double directionDegrees() {
        return (Math.toDegrees(Math.atan2(2 * eastNorth, northNorth - eastEast)) / 2 + 180) % 180;
    }

    Beam toBeam() {
        return Beam.of(
                Angle.ofRadians(Filters.FWHM_PER_SIGMA * Math.sqrt(largest())),
                Angle.ofRadians(Filters.FWHM_PER_SIGMA * Math.sqrt(smallest())),
                Angle.ofDegrees(directionDegrees()));
    }
}
