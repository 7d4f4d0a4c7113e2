package org.cloister.engine.internal.run;

import org.cloister.api.Angle;

/**
 * A part of the source, placed from the main one.
 *
 * @param fwhm zero for a point
 * @param share its share of the whole sky's flux, which still holds once the sky is scaled to its final flux
 * @param significance in σ
 */
public record FoundPart(String name, Angle east, Angle north, Angle fwhm, double share, double significance) {}
