package org.cloister.engine.internal.objective;

import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.sky.Buffers;

/** A data term with the name that it was asked for by, and the {@link Dataset#independence} of its data. */
public record BoundTerm(String name, DataTerm term, double independence) {
    public BoundTerm(String name, DataTerm term) {
        this(name, term, 1);
    }

    /** The sum of squares is reduced by the number of independent measurements. */
    public ChiSquared fit(VisibilityBuffer model) {
        return new ChiSquared(name, term.evaluate(model, 1, Buffers.like(model)) / independence, (int)
                Math.ceil(term.count() * independence));
    }
}
