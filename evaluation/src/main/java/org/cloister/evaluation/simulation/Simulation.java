package org.cloister.evaluation.simulation;

import java.util.Optional;
import org.cloister.api.InputException;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.VisibilityBuffer;

/** Simulated data, and the station gains that went into them. */
public final class Simulation {
    private final Observation calibrated;
    private final Observation observation;
    private final Errors errors;

    /** What radio data were made from; optical data keep none. */
    private final Optional<Origin> origin;

    private record Origin(Observation coverage, VisibilityBuffer sky) {}

    Simulation(Observation calibrated, Errors errors) {
        this(calibrated, calibrated, errors, Optional.empty());
    }

    private Simulation(Observation calibrated, Observation withGainRatios, Errors errors, Optional<Origin> origin) {
        this.origin = origin;
        this.calibrated = calibrated;
        this.errors = calibrated.hasStationGains() ? errors : errors.withRandomPhases(false);
        observation = calibrated.hasStationGains() ? errors.applyGains(withGainRatios) : calibrated;
    }

    /** Radio data, which have four hands if the sky is polarised or the errors say what the feeds do. */
    static Simulation of(Observation coverage, VisibilityBuffer sky, Errors errors) {
        Optional<Origin> origin = Optional.of(new Origin(coverage, sky));
        if (sky.polarisation().isEmpty() && errors.polarimetry().isEmpty()) {
            Observation noisy = errors.addNoise(coverage, sky);
            return new Simulation(noisy, noisy, errors, origin);
        }
        FourHands hands =
                new FourHands(coverage, sky, errors, polarimetryOf(errors), FieldRotation.of(coverage.target()));
        Observation calibrated = hands.calibrated();
        return new Simulation(calibrated, calibrated.withCorrelations(hands.withGainRatios()), errors, origin);
    }

    /**
     * The same observation, with the same noise and gains, of the sky behind a screen.
     *
     * @throws InputException if the data are optical, or the screen is not possible
     */
    public Simulation behind(ScatteringScreen screen) {
        Origin clear = origin.orElseThrow(
                () -> new InputException("interstellar scattering is for radio data, and these are optical"));
        return of(clear.coverage(), screen.scatter(clear.coverage(), clear.sky()), errors);
    }

    /** The data as measured: g₁ · conj(g₂) · (sky + noise), with σ scaled by the gains. */
    public Observation observation() {
        return observation;
    }

    /** The same data before any gain: sky + noise, with any leakage and field rotation. */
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

    /** A station's {@linkplain Jones#leakage D}. */
    public Jones leakage(Station station) {
        return polarimetryOf(errors).leakage(station, errors);
    }

    /** diag(g_R, g_L)/g, in which a station's two gains differ. The product of the two elements is one. */
    public Jones handGains(Station station) {
        return polarimetryOf(errors).handGains(station, errors);
    }

    public boolean isFieldRotationCorrected() {
        return polarimetryOf(errors).isFieldRotationCorrected();
    }

    private static Polarimetry polarimetryOf(Errors errors) {
        return errors.polarimetry().orElse(Polarimetry.PERFECT);
    }
}
