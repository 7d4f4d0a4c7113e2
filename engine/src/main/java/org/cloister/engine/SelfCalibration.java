package org.cloister.engine;

import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.calibration.GainFit;

/** Fits station gains to model visibilities, and takes them out of the data. It is immutable. */
public final class SelfCalibration {
    /** Complex gains for every integration, with no prior. */
    public static final SelfCalibration DEFAULT = new SelfCalibration(false, 0, Double.POSITIVE_INFINITY);

    private final boolean phaseOnly;
    private final double intervalSeconds;
    private final double gainSigma;

    /** The gains, and the data without them. */
    public static final class Solution {
        private final GainTable gains;
        private final Observation calibrated;

        private Solution(GainTable gains, Observation calibrated) {
            this.gains = gains;
            this.calibrated = calibrated;
        }

        public GainTable gains() {
            return gains;
        }

        /** The data divided by g₁ · conj(g₂), with σ scaled to match. */
        public Observation calibrated() {
            return calibrated;
        }
    }

    private SelfCalibration(boolean phaseOnly, double intervalSeconds, double gainSigma) {
        this.phaseOnly = phaseOnly;
        this.intervalSeconds = intervalSeconds;
        this.gainSigma = gainSigma;
    }

    /** Chooses whether amplitudes are left as they are. */
    public SelfCalibration withPhaseOnly(boolean value) {
        return new SelfCalibration(value, intervalSeconds, gainSigma);
    }

    /** Holds each gain for up to so long, within one scan: zero for each integration, infinity for whole scans. */
    public SelfCalibration withIntervalSeconds(double seconds) {
        if (!(seconds >= 0)) {
            throw new InputException("the solution interval must be 0 seconds or more, not " + seconds);
        }
        return new SelfCalibration(phaseOnly, seconds, gainSigma);
    }

    /** Adds Σ (ln|g|)²/s² to the cost, for an expected scatter s such as 0.1. */
    public SelfCalibration withGainSigma(double sigma) {
        if (!(sigma > 0)) {
            throw new InputException("the gains' sigma must be above zero, not " + sigma);
        }
        return new SelfCalibration(phaseOnly, intervalSeconds, sigma);
    }

    /**
     * Fits the gains to a model such as {@link Imager#predict} gives.
     *
     * @throws InputException if the data have no complex visibilities, or the model no flux
     */
    public Solution solve(Observation observation, VisibilityBuffer model) {
        GainFit.Solution solution = new GainFit(phaseOnly, intervalSeconds, gainSigma).solve(observation, model);
        return new Solution(new GainTable(solution.gains()), solution.calibrated());
    }
}
