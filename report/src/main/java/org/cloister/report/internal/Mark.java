package org.cloister.report.internal;

import org.cloister.api.Angle;

/** A place, from the target, that a picture rings and names. */
public record Mark(String name, Angle east, Angle north) {}
