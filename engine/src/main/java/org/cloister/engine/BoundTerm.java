package org.cloister.engine;

import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;

/** A data term with the name that it was asked for by. */
record BoundTerm(String name, DataTerm term) {
    TermFit fit(VisibilityBuffer model) {
        return new TermFit(name, term.evaluate(model, 1, new VisibilityBuffer(model.size())), term.count());
    }
}
