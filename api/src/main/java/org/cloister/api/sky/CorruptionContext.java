package org.cloister.api.sky;

import org.cloister.api.data.Observation;

/** The data whose model a corruption changes. */
public final class CorruptionContext {
    private final Observation observation;

    private CorruptionContext(Observation observation) {
        this.observation = observation;
    }

    public static CorruptionContext of(Observation observation) {
        return new CorruptionContext(observation);
    }

    /** The samples, stations and bands. A search binds a corruption to several selections of the same data. */
    public Observation observation() {
        return observation;
    }
}
