package org.cloister.bench.random;

import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;

/** What turns a sky's true visibilities into data. Its noise is set for that one sky. */
interface Instrument {
    Observation measure(Dice dice);

    /** The χ² of another sky's visibilities against these data without their noise, with whatever they leave free. */
    double misfit(VisibilityBuffer other);
}
