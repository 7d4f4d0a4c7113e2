package org.cloister.polarization;

import org.cloister.api.data.Correlations;

/**
 * Where the joint fit ended.
 *
 * @param data the hands, with the noise that they were fitted to
 * @param crossChiSquared the cross hands' reduced χ² against that noise
 * @param isTruncated whether the data told more than their compression holds
 */
record Solution(
        PolarisedModel model,
        Curvature curvature,
        HandNoise noise,
        Correlations data,
        FittedHands hands,
        double crossChiSquared,
        boolean isTruncated) {}
