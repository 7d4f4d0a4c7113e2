package org.cloister.api.plugin;

import java.util.Set;
import org.cloister.api.InputException;

/** Makes a {@link DataTerm} for an observation. */
public interface DataTermProvider extends Plugin {
    /**
     * Prepares the term. This is called again for each round, with other added noise or data held out.
     *
     * @throws InputException if the data cannot give this term, saying why
     */
    DataTerm bind(TermContext context, Options options);

    /** The station errors that change the term; none for a closure quantity. */
    default Set<Calibration> reliesOn(Options options) {
        return Set.of(Calibration.AMPLITUDE, Calibration.PHASE);
    }
}
