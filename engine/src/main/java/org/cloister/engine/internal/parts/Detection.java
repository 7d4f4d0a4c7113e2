package org.cloister.engine.internal.parts;

import org.cloister.engine.internal.recipe.Spot;

/** When a better fit shows a real part. Evidence is −2 ln of a likelihood ratio: the square of a significance in σ. */
public final class Detection {
    /** With {@link #costOfPlace}, noise passes this in about one search in a thousand: 5σ nearby, 6.6σ far out. */
    private static final double LEAST_EVIDENCE = 24;

    /** A rival is ruled out, and a width is measured, at this evidence. */
    static final double THREE_SIGMA = 9;

    /** So many spots beside the first leave as many false peaks as an image does, up to 9σ. */
    private static final double RICH_SPOTS = 3;

    /** A spot that removes this share of χ² is real however rough the map is: other missing parts make it so. */
    static final double PLAIN_GAIN = 0.25;

    /** Only the shortest baselines see a spot that is wider than so many resolutions. */
    private static final double BROAD = 8;

    /** Errors that do not close are about this share of those baselines' amplitude. */
    private static final double LEAST_BROAD_SHARE = 0.01;

    private Detection() {}

    /** Whether a spot is no more than the shortest baselines' own errors would make, however high their signal. */
    static boolean isCalibrationError(Spot spot, Sketch sketch, double resolution) {
        return spot.fwhm() > BROAD * resolution && spot.flux() < LEAST_BROAD_SHARE * sketch.flux();
    }

    /** The evidence that a spot needs. */
    public static double barFor(Spot spot, double resolution) {
        return LEAST_EVIDENCE + costOfPlace(spot, resolution);
    }

    /**
     * The factor by which evidence is overstated beside a sketch. Its own errors leave peaks, more if it is rich,
     * and they add to the {@link Roughness} of the residuals.
     */
    static double doubt(Sketch others, double roughness) {
        return roughness
                + (others.backdropFlux() > 0 ? 1 : Math.min(1, (others.spots().size() - 1) / RICH_SPOTS));
    }

    /** 2 ln(the number of independent places that are as near to the phase centre). */
    static double costOfPlace(Spot spot, double resolution) {
        return 4 * Math.log1p(spot.radius() / Math.max(resolution, spot.fwhm()));
    }
}
