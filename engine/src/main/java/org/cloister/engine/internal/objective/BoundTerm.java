package org.cloister.engine.internal.objective;

import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.sky.Buffers;

/** A data term with the name that it was asked for by. */
public record BoundTerm(String name, DataTerm term) {
    public ChiSquared fit(VisibilityBuffer model) {
        return new ChiSquared(name, term.evaluate(model, 1, Buffers.like(model)), term.count());
    }
}
