package org.cloister.evaluation.simulation;

import org.cloister.api.Beam;
import org.cloister.numerics.internal.Filters;

/** An elliptical Gaussian; with no width, a point. */
final class Gaussian implements Component {
    /** A narrower Gaussian would fall between the pixels' centres, and its flux would jump to the nearest. */
    private static final double LEAST_SIGMA_PIXELS = 0.5;

    /** Beyond four σ lies e⁻⁸ of the flux, or 0.03%. */
    private static final double REACH_SIGMAS = 4;

    private final Beam shape;
    private final double majorSigma;
    private final double minorSigma;
    private final double sin;
    private final double cos;

    Gaussian(Beam shape) {
        this.shape = shape;
        majorSigma = shape.major().radians() / Filters.FWHM_PER_SIGMA;
        minorSigma = shape.minor().radians() / Filters.FWHM_PER_SIGMA;
        sin = Math.sin(shape.positionAngle().radians());
        cos = Math.cos(shape.positionAngle().radians());
    }

    @Override
    public double visibility(double u, double v) {
        return shape.taper(u, v);
    }

    @Override
    public double brightness(double east, double north, double pixel) {
        double along = (east * sin + north * cos) / Math.max(majorSigma, LEAST_SIGMA_PIXELS * pixel);
        double across = (east * cos - north * sin) / Math.max(minorSigma, LEAST_SIGMA_PIXELS * pixel);
        return Math.exp(-0.5 * (along * along + across * across));
    }

    @Override
    public double reach() {
        return REACH_SIGMAS * Math.max(majorSigma, minorSigma);
    }

    @Override
    public double detail() {
        return Filters.FWHM_PER_SIGMA * Math.min(majorSigma, minorSigma);
    }
}
