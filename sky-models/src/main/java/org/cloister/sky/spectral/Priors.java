package org.cloister.sky.spectral;

/**
 * How much freedom the spectrum has. A σ of zero leaves that part out.
 *
 * @param shapeIndexSigma how far a shape's index may lie from the image's
 */
record Priors(SmoothMap.Prior index, SmoothMap.Prior curvature, double shapeIndexSigma, boolean movesCore) {
    /** From a thick core to a thin jet, or a star to its dust, the index changes by a few. */
    static final double WIDE_SHAPE_SIGMA = 2;

    /** Of the index per e-fold of brightness: a core is 100 times brighter than its jet, and flatter by 1 or 2. */
    static final double PATTERN_SIGMA = 0.5;

    /** Of the index across a source that has a thick and a thin part. */
    static final double LOOSE_RMS = 0.5;

    /** What the first fits and the errors allow for, whatever the data then prefer. */
    static Priors loose(double resolution) {
        return new Priors(
                new SmoothMap.Prior(0, PATTERN_SIGMA, LOOSE_RMS, 3 * resolution),
                SmoothMap.Prior.NONE,
                WIDE_SHAPE_SIGMA,
                false);
    }

    boolean isCurved() {
        return curvature.rms() > 0;
    }

    /** Whether the two leave out the same parts of the model, whatever their widths. */
    boolean hasPartsOf(Priors other) {
        return movesCore == other.movesCore
                && isCurved() == other.isCurved()
                && (index.rms() > 0) == (other.index.rms() > 0);
    }

    Priors withIndex(SmoothMap.Prior other) {
        return new Priors(other, curvature, shapeIndexSigma, movesCore);
    }

    Priors withCurvature(SmoothMap.Prior other) {
        return new Priors(index, other, shapeIndexSigma, movesCore);
    }

    Priors withShapeIndexSigma(double other) {
        return new Priors(index, curvature, other, movesCore);
    }

    Priors withMovingCore(boolean moves) {
        return new Priors(index, curvature, shapeIndexSigma, moves);
    }

    /** A shape is an image of one pixel, whose pattern is 1. */
    SmoothMap.Prior shapeIndex() {
        return new SmoothMap.Prior(index.constant(), shapeIndexSigma, 0, 1);
    }

    SmoothMap.Prior shapeCurvature() {
        return new SmoothMap.Prior(curvature.constant(), curvature.rms(), 0, 1);
    }
}
