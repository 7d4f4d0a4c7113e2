package org.cloister.engine;

import java.util.OptionalDouble;
import org.cloister.engine.internal.run.NamedValue;

/** A named parameter as it was fitted, or a result that a step published. */
public final class FittedParameter {
    private final NamedValue named;

    FittedParameter(NamedValue named) {
        this.named = named;
    }

    /** In its {@link #unit}. */
    public double value() {
        return named.value();
    }

    /** One standard deviation. It is empty for a fixed value, and where no error could be worked out. */
    public OptionalDouble sigma() {
        return named.sigma();
    }

    /** "Jy", "fraction" (of the total flux, for optical data), "mas", "deg", a step's own, or empty. */
    public String unit() {
        return named.unit();
    }

    @Override
    public String toString() {
        return value() + (sigma().isPresent() ? " ± " + sigma().getAsDouble() : "") + (" " + unit()).stripTrailing();
    }
}
