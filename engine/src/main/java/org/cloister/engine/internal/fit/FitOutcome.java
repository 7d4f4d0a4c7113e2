package org.cloister.engine.internal.fit;

import java.util.List;
import java.util.Optional;
import org.cloister.engine.internal.objective.RoundRecord;

/**
 * A fit, with what is to be said of how it went.
 *
 * @param understated the names of unknowns about which the cost is much flatter than their errors say
 * @param missingPart a point that the data want as well
 * @param holdsTotal whether the sum of the fluxes was not fitted
 * @param isScaled whether that sum was then scaled to the shortest baselines
 * @param keptToStart whether only the minimum below the user's start was sought
 */
public record FitOutcome(
        FittedSky fitted,
        RoundRecord record,
        List<String> understated,
        Optional<MissingPart> missingPart,
        boolean holdsTotal,
        boolean isScaled,
        boolean keptToStart) {}
