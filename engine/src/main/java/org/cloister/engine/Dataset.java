package org.cloister.engine;

import java.util.stream.IntStream;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.TermContext;
import org.jspecify.annotations.Nullable;

/** An observation with what every fit to it can share: its closure sets, and which baselines lie within a site. */
final class Dataset {
    private final TermContext terms;
    private int @Nullable [] withinSites;

    Dataset(Observation observation, Recipe recipe) {
        terms = TermContext.of(observation, Settings.closureRules(recipe));
    }

    TermContext terms() {
        return terms;
    }

    /** The data, with those below the signal-to-noise cut flagged. */
    Observation observation() {
        return terms.observation();
    }

    synchronized int[] withinSites() {
        if (withinSites == null) {
            Samples samples = observation().samples();
            Colocation sites = Colocation.of(observation());
            withinSites = IntStream.range(0, samples.size())
                    .filter(i -> sites.shareSite(samples.firstStation(i), samples.secondStation(i)))
                    .toArray();
        }
        return withinSites;
    }

    /** How many baselines debiasing leaves with no amplitude. */
    long baselinesBelowNoise() {
        return observation()
                .find(Visibilities.class)
                .map(values -> IntStream.range(0, values.size())
                        .filter(i -> !values.isFlagged(i) && terms.rules().amplitude(values, i) == 0)
                        .count())
                .orElse(0L);
    }
}
