package org.cloister.engine.internal.objective;

import java.util.stream.IntStream;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.TermContext;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;
import org.jspecify.annotations.Nullable;

/** An observation with what every fit to it can share: its closure sets, and which baselines lie within a site. */
public final class Dataset {
    private final TermContext terms;
    private int @Nullable [] withinSites;

    public Dataset(Observation observation, Plan plan) {
        terms = TermContext.of(observation, Settings.closureRules(plan));
    }

    public TermContext terms() {
        return terms;
    }

    /** The data, with those below the signal-to-noise cut flagged. */
    public Observation observation() {
        return terms.observation();
    }

    public synchronized int[] withinSites() {
        if (withinSites == null) {
            withinSites = Colocation.samplesWithinSites(observation());
        }
        return withinSites;
    }

    /** How many baselines debiasing leaves with no amplitude. */
    public long baselinesBelowNoise() {
        return observation()
                .find(Visibilities.class)
                .map(values -> IntStream.range(0, values.size())
                        .filter(i -> !values.isFlagged(i) && terms.rules().amplitude(values, i) == 0)
                        .count())
                .orElse(0L);
    }
}
