package org.cloister.engine.internal.steps;

import java.util.SplittableRandom;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;

/** Unrelated seeds for jobs that run side by side, all from the recipe's one. */
final class Seeds {
    private Seeds() {}

    static long of(Plan plan, int job) {
        return new SplittableRandom(plan.get(Settings.SEED))
                .longs(job + 1L)
                .skip(job)
                .findFirst()
                .orElseThrow();
    }
}
