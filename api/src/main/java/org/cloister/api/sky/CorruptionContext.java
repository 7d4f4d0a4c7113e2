package org.cloister.api.sky;

import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;

/** The data whose model a corruption changes. */
public final class CorruptionContext {
    private final Observation observation;
    private final Optional<Image> sky;

    private CorruptionContext(Observation observation, Optional<Image> sky) {
        this.sky = sky;
        this.observation = observation;
    }

    public static CorruptionContext of(Observation observation) {
        return new CorruptionContext(observation, Optional.empty());
    }

    public CorruptionContext withSky(Image picture) {
        return new CorruptionContext(observation, Optional.of(picture));
    }

    /** A picture of the sky, where that is known beforehand, as in a simulation. */
    public Optional<Image> sky() {
        return sky;
    }

    /** The samples, stations and bands. A search binds a corruption to several selections of the same data. */
    public Observation observation() {
        return observation;
    }
}
