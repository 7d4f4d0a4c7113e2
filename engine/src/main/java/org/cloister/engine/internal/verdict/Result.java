package org.cloister.engine.internal.verdict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.calibration.StationGain;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.run.Journal;
import org.cloister.engine.internal.run.NamedValue;
import org.cloister.engine.internal.sky.SkyEstimate;

/**
 * All that a run hands back.
 *
 * @param plan the recipe with nothing left open
 * @param blocks the values of every named parameter, in Jy and radians
 */
public record Result(
        Pictures pictures,
        Plan plan,
        Observation observation,
        VisibilityBuffer model,
        List<ChiSquared> fits,
        FileErrors fileErrors,
        Optional<List<StationGain>> gains,
        Map<String, SkyEstimate.Block> blocks,
        Map<String, NamedValue> parameters,
        Optional<Sampled> sampled,
        Journal journal) {
    public Result withPlan(Plan resolved) {
        return new Result(
                pictures, resolved, observation, model, fits, fileErrors, gains, blocks, parameters, sampled, journal);
    }
}
