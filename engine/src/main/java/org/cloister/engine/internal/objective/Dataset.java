package org.cloister.engine.internal.objective;

import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.TermContext;
import org.cloister.engine.internal.recipe.NoiseBudget;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.variability.SharedNoise;
import org.jspecify.annotations.Nullable;

/** An observation with what every fit to it can share: its closure sets, and which baselines lie within a site. */
public final class Dataset {
    private final TermContext stated;
    private final TermContext terms;
    private final double independence;
    private int @Nullable [] withinSites;

    public Dataset(Observation observation, Plan plan) {
        stated = TermContext.of(observation, Settings.closureRules(plan));
        Optional<SharedNoise> noise = NoiseBudget.of(plan).map(budget -> SharedNoise.of(stated.observation(), budget));
        terms = noise.map(shared -> TermContext.of(shared.observation(), stated.rules()))
                .orElse(stated);
        independence = noise.map(SharedNoise::independence).orElse(1.0);
    }

    /** The data without any budget for variability. */
    public TermContext withoutBudget() {
        return stated;
    }

    /** What a sample is worth: 1, or less where samples share the errors of a budget. */
    public double independence() {
        return independence;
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
