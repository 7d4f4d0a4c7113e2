package org.cloister.engine.internal.sampling;

/** A quantity in one draw, in the unit that people read it in. It is NaN where it cannot be measured. */
public record Reading(double value, String unit) {}
