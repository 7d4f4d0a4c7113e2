package org.cloister.report.internal;

import org.cloister.api.Angle;

/**
 * A line without a head that is centred on a place, such as the electric vector's there.
 *
 * @param length from end to end, on the sky
 * @param positionAngle from north through east
 */
public record Tick(Angle east, Angle north, Angle length, Angle positionAngle) {}
