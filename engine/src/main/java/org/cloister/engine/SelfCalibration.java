package org.cloister.engine;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cloister.api.InputException;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.calibration.GainFit;
import org.cloister.engine.internal.calibration.HandCalibration;

/**
 * Fits station gains to model visibilities, and takes them out of the data. It is immutable. Four hands share those
 * gains, unless the model is polarised, their phases differ, or something is set about the feeds: then each feed gets
 * its own gain, and leakage and field rotation are taken out too.
 */
public final class SelfCalibration {
    /** Complex gains for every integration, with no prior. */
    public static final SelfCalibration DEFAULT =
            new SelfCalibration(false, 0, Double.POSITIVE_INFINITY, HandCalibration.DEFAULT);

    private final boolean phaseOnly;
    private final double intervalSeconds;
    private final double gainSigma;
    private final HandCalibration hands;

    /** The gains, and the data without them. */
    public static final class Solution {
        private final GainTable gains;
        private final Observation calibrated;
        private final Optional<FeedSolution> feeds;

        private Solution(GainFit.Solution shared, Optional<FeedSolution> feeds) {
            this.gains = new GainTable(shared.gains());
            this.calibrated = shared.calibrated();
            this.feeds = feeds;
        }

        public GainTable gains() {
            return gains;
        }

        /** The data divided by g₁ · conj(g₂), with σ scaled to match. */
        public Observation calibrated() {
            return calibrated;
        }

        /** What else was taken out, if the hands were calibrated one by one. */
        public Optional<FeedSolution> feeds() {
            return feeds;
        }
    }

    private SelfCalibration(boolean phaseOnly, double intervalSeconds, double gainSigma, HandCalibration hands) {
        this.hands = hands;
        this.phaseOnly = phaseOnly;
        this.intervalSeconds = intervalSeconds;
        this.gainSigma = gainSigma;
    }

    /** Chooses whether amplitudes are left as they are. */
    public SelfCalibration withPhaseOnly(boolean value) {
        return new SelfCalibration(value, intervalSeconds, gainSigma, hands);
    }

    /** Holds each gain for up to so long, within one scan: zero for each integration, infinity for whole scans. */
    public SelfCalibration withIntervalSeconds(double seconds) {
        if (!(seconds >= 0)) {
            throw new InputException("the solution interval must be 0 seconds or more, not " + seconds);
        }
        return new SelfCalibration(phaseOnly, seconds, gainSigma, hands);
    }

    /** Adds Σ (ln|g|)²/s² to the cost, for an expected scatter s such as 0.1. */
    public SelfCalibration withGainSigma(double sigma) {
        if (!(sigma > 0)) {
            throw new InputException("the gains' sigma must be above zero, not " + sigma);
        }
        return new SelfCalibration(phaseOnly, intervalSeconds, sigma, hands);
    }

    /** Takes out these {@linkplain Jones#leakage leakages}, by the stations' names. Any other station has none. */
    public SelfCalibration withLeakages(Map<String, Jones> byStation) {
        return with(new HandCalibration(Map.copyOf(byStation), false, hands.corrected(), hands.ratioSeconds()));
    }

    /** Fits each station's leakage, one for all bands. A model with no polarisation is then taken to have none. */
    public SelfCalibration withFittedLeakages() {
        return with(new HandCalibration(hands.leakages(), true, hands.corrected(), hands.ratioSeconds()));
    }

    /** Says whether field rotation has been corrected in the data. By default both are tried. */
    public SelfCalibration withFieldRotationCorrected(boolean value) {
        return with(
                new HandCalibration(hands.leakages(), hands.fitsLeakages(), Optional.of(value), hands.ratioSeconds()));
    }

    /** Holds each ratio of a station's two gains for up to so long, within one scan, and not throughout. */
    public SelfCalibration withRatioIntervalSeconds(double seconds) {
        if (!(seconds >= 0)) {
            throw new InputException("the interval of the gains' ratios must be 0 seconds or more, not " + seconds);
        }
        return with(new HandCalibration(
                hands.leakages(), hands.fitsLeakages(), hands.corrected(), OptionalDouble.of(seconds)));
    }

    /**
     * Fits the gains to a model such as {@link Imager#predict} or {@link Imager#predictStokes} gives.
     *
     * @throws InputException if the data have no complex visibilities, or the model no flux; or if something is set
     *     about the feeds, and there are no cross hands or a field rotation is not known
     */
    public Solution solve(Observation observation, VisibilityBuffer model) {
        GainFit shared = new GainFit(phaseOnly, intervalSeconds, gainSigma);
        if (!hands.isNeeded(observation, model)) {
            return new Solution(shared.solve(observation, model), Optional.empty());
        }
        HandCalibration.Solution solution = hands.solve(observation, model, shared);
        return new Solution(solution.shared(), Optional.of(new FeedSolution(solution)));
    }

    private SelfCalibration with(HandCalibration changed) {
        return new SelfCalibration(phaseOnly, intervalSeconds, gainSigma, changed);
    }
}
