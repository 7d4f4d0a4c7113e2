package org.cloister.evaluation.internal;

import org.cloister.api.Image;

/**
 * One reconstruction of the grid.
 *
 * @param redundant whether JCMT and APEX observed
 * @param gainError a fraction: 0.25 for 25%
 * @param image the reconstruction, moved onto the truth's frame and not blurred
 */
public record Trial(
        String sky,
        boolean redundant,
        Method method,
        double gainError,
        double nrmse,
        double crossCorrelation,
        Image image) {}
