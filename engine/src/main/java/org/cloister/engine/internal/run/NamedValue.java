package org.cloister.engine.internal.run;

import java.util.OptionalDouble;

/** A number that is reported by name, in the unit that people read it in. */
public record NamedValue(double value, OptionalDouble sigma, String unit) {}
