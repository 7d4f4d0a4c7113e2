package org.cloister.engine.internal.objective;

import java.util.List;
import org.cloister.api.plugin.OptimizerResult;

/** How one round of minimization went, with the cost after each iteration. */
@SuppressWarnings("ArrayRecordComponent") // The public view copies it.
public record RoundRecord(
        OptimizerResult outcome, int evaluations, double addedNoise, List<ChiSquared> fits, double[] costs) {}
