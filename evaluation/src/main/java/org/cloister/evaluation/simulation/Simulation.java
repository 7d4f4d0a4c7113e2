package org.cloister.evaluation.simulation;

import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;

/** Simulated data, and the station gains that went into them. */
public final class Simulation {
    private final Observation calibrated;
    private final Observation observation;
    private final Errors errors;

    Simulation(Observation calibrated, Errors errors) {
        this.calibrated = calibrated;
        this.errors = calibrated.hasStationGains() ? errors : errors.withRandomPhases(false);
        observation = calibrated.hasStationGains() ? errors.applyGains(calibrated) : calibrated;
    }

    /** The data as measured: g₁ · conj(g₂) · (sky + noise), with σ scaled by the gains. */
    public Observation observation() {
        return observation;
    }

    /** The same data before any gain: sky + noise. */
    public Observation calibrated() {
        return calibrated;
    }

    /** |g| in one of the observation's slots, for an index into its stations. */
    public double gainAmplitude(Slot slot, int station) {
        return errors.gainAmplitude(observation.stations().get(station), slot.mjd());
    }

    /** arg g in one of the observation's slots, for an index into its stations. */
    public double gainPhaseRadians(Slot slot, int station) {
        return errors.gainPhaseRadians(observation.stations().get(station), slot.mjd());
    }
}
