package org.cloister.engine;

import java.util.List;
import org.cloister.api.Image;
import org.cloister.api.plugin.VisibilityBuffer;

/** One reconstruction among several: its sky, its model visibilities, and how its rounds went. */
record Candidate(Estimate estimate, VisibilityBuffer model, List<RoundResult> rounds) {
    Image image() {
        return estimate.image();
    }

    /** The fit of all the last round's terms together. */
    TermFit fit() {
        return TermFit.together(rounds.get(rounds.size() - 1).fits());
    }

    /** The objective at the end, which compares candidates that have one prior and one set of data. */
    double cost() {
        return rounds.get(rounds.size() - 1).outcome().cost();
    }
}
