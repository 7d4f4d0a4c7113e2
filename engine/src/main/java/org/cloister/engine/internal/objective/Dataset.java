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
    /** A transform's usual error is a tenth of its worst, so at this it is a twentieth of the best sample's noise. */
    private static final double HIDDEN_SIGMAS = 0.5;

    /** However noisy each sample is, many together measure a sky to this share. */
    private static final double MOST_HIDDEN = 1e-3;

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

    /** An error in a model, as a share of its flux, that the noise of every sample hides; zero for optical data. */
    public double hiddenError() {
        return observation().find(Visibilities.class).map(Dataset::hiddenError).orElse(0.0);
    }

    private static double hiddenError(Visibilities data) {
        double leastSigma = Double.POSITIVE_INFINITY;
        double mostAmplitude = Double.MIN_NORMAL;
        for (int i = 0; i < data.size(); i++) {
            if (!data.isFlagged(i)) {
                leastSigma = Math.min(leastSigma, data.sigma(i));
                mostAmplitude = Math.max(mostAmplitude, data.amplitude(i));
            }
        }
        return Math.min(MOST_HIDDEN, HIDDEN_SIGMAS * leastSigma / mostAmplitude);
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
