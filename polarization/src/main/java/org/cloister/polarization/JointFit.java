package org.cloister.polarization;

import static org.cloister.api.data.Correlations.RL;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialRound;
import org.cloister.api.plugin.Options;

/**
 * Fits the image, its polarisation, the leakage and the gains to all four hands.
 *
 * <p>Leakage and polarisation mimic each other, and are solved together by Newton's method. Stokes I depends on both
 * only at second order, and follows in rounds in which everything is free.
 */
final class JointFit {
    private static final int ROUGH_ITERATIONS = 30;
    private static final int JOINT_ITERATIONS = 100;
    private static final int TRACE_ITERATIONS = 300;
    private static final int MOST_PASSES = 4;

    /** For the progress bar. */
    static final int ITERATIONS = 2 * ROUGH_ITERATIONS + 3 * JOINT_ITERATIONS;

    /** The floors of the first two fits, which are far from their minimum. */
    private static final double ROUGH_FLOOR = 0.03;

    private static final double FIRST_FLOOR = 0.01;

    /** The data are compressed again if the cross hands' typical σ has changed by this share. */
    private static final double NOISE_CHANGE = 0.15;

    /** Rounds need the gains less exactly than differences of the gradient do. */
    private static final double GAIN_TOLERANCE = 1e-7;

    private final Observation observation;
    private final Correlations stated;
    private final double gainSigma;
    private final Options options;

    JointFit(Observation observation, Map<String, Object> settings, Options options) {
        this.observation = observation;
        this.options = options;
        stated = observation.correlations().withNoiseScale(1 / Intensities.noiseScale(settings));
        gainSigma = !Boolean.TRUE.equals(settings.get("closure-only"))
                        && settings.get(HandsProvider.GAIN_SIGMA.name()) instanceof Number sigma
                ? sigma.doubleValue()
                : Double.POSITIVE_INFINITY;
    }

    /** Enough of a fit to tell how the field rotation was treated. Stokes I is held. */
    PolarisedModel roughly(PolarisedModel start) {
        Correlations data = HandNoise.ofFloor(
                        Intensities.noiseScale(start.trial().settings()), ROUGH_FLOOR)
                .applyTo(stated);
        return start.with(
                start.trial().fit(round(ROUGH_ITERATIONS, data, GAIN_TOLERANCE).holding("image")));
    }

    Solution solve(PolarisedModel rough) {
        double scale = Intensities.noiseScale(rough.trial().settings());
        PolarisedModel model =
                jointly(rough, HandNoise.ofFloor(scale, FIRST_FLOOR).applyTo(stated));
        HandNoise noise = measure(model, HandNoise.ofFloor(scale, FIRST_FLOOR), 0);
        Correlations compressed = noise.applyTo(stated);
        Weighed weighed = weigh(model, compressed);
        for (int pass = 1; pass < MOST_PASSES; pass++) {
            Correlations data = noise.applyTo(stated);
            model = jointly(newton(model.withPriors(weighed.priors()), weighed.curvature(), data), data);
            HandNoise before = noise;
            noise = measure(model, noise, weighed.curvature().fittedCount());
            if (crossNoiseChange(compressed, noise.applyTo(stated)) > NOISE_CHANGE) {
                compressed = noise.applyTo(stated);
                weighed = weigh(model, compressed);
            } else if (pass > 1 && noise.parallelFloor() == before.parallelFloor()) {
                break;
            }
        }
        Correlations data = noise.applyTo(stated);
        model = newton(model.withPriors(weighed.priors()), weighed.curvature(), data);
        FittedHands hands = termOf(data, GAIN_TOLERANCE).fit(model.trial().model());
        double misfit = noise.crossChiSquared(stated, hands, weighed.curvature().fittedCount());
        return new Solution(model, weighed.curvature(), noise, data, hands, misfit, weighed.isTruncated());
    }

    /** Refits a sky, which has no leakage, to the closure traces of the data as they came. */
    TrialModel toClosureTraces(TrialModel sky, Solution solution) {
        return sky.withObservation(sky.observation().withCorrelations(solution.data()))
                .fit(plain(TRACE_ITERATIONS).withTerms(CtraceProvider.NAME))
                .withObservation(sky.observation());
    }

    private record Weighed(Priors priors, Curvature curvature, boolean isTruncated) {}

    private Weighed weigh(PolarisedModel model, Correlations data) {
        PolarisedModel wide = model.withPriors(Priors.FIRST);
        Unknowns unknowns = wide.unknowns();
        double[] point = wide.values();
        double[] gradient = new double[point.length];
        wide.trial()
                .examine(
                        round(1, data, HandsProvider.EXACT),
                        objective -> unknowns.restrict(objective).evaluate(point, gradient));
        Correlations exact =
                termOf(data, GAIN_TOLERANCE).fit(wide.trial().model()).asData(data);
        CompressedData compressed = wide.trial()
                .examine(
                        round(1, exact, HandsProvider.EXACT),
                        objective -> CompressedData.of(point, gradient, unknowns.restrict(objective)));
        Optional<Double> length = options.find(PolarisationProvider.LENGTH);
        Optional<Double> rms = options.find(PolarisationProvider.RMS);
        Priors start = model.priors()
                .withLength(length.orElse(model.priors().length()))
                .withRms(Spread.LINEAR, rms.orElse(model.priors().rms(Spread.LINEAR)));
        Priors priors = new Evidence(compressed, unknowns).choose(start, length.isEmpty(), rms.isEmpty());
        return new Weighed(
                priors,
                new Curvature(compressed, unknowns, priors),
                compressed.rows().size() == CompressedData.MOST_ROWS);
    }

    private PolarisedModel newton(PolarisedModel model, Curvature curvature, Correlations data) {
        Unknowns unknowns = model.unknowns();
        double[] start = model.values();
        return model.withValues(model.trial()
                .examine(
                        round(1, data, GAIN_TOLERANCE),
                        objective -> curvature.minimize(unknowns.restrict(objective), start)));
    }

    private PolarisedModel jointly(PolarisedModel model, Correlations data) {
        return model.with(model.trial().fit(round(JOINT_ITERATIONS, data, GAIN_TOLERANCE)));
    }

    private HandNoise measure(PolarisedModel model, HandNoise fittedTo, double fittedCount) {
        HandsTerm term = termOf(fittedTo.applyTo(stated), GAIN_TOLERANCE);
        return HandNoise.of(stated, term.fit(model.trial().model()), term.gainCount() + fittedCount / 2, fittedCount);
    }

    /** The rms of ln(σ/σ′) over the cross hands. */
    private static double crossNoiseChange(Correlations one, Correlations other) {
        return Math.sqrt(IntStream.range(0, one.size())
                .filter(i -> !one.isMissing(i, RL))
                .mapToDouble(i -> Math.pow(Math.log(one.sigma(i, RL) / other.sigma(i, RL)), 2))
                .average()
                .orElse(0));
    }

    private TrialRound round(int iterations, Correlations data, double tolerance) {
        return plain(iterations).withTerm(HandsProvider.NAME, context -> termOf(data, tolerance));
    }

    /** The image's prior already holds what the recipe charged for unseen flux, and the data their own floors. */
    private static TrialRound plain(int iterations) {
        return TrialRound.of(iterations)
                .with("unseen-flux-cost", 0)
                .with("added-noise", 0)
                .with("fit-flux", true)
                .with("tolerance", 1e-9);
    }

    private HandsTerm termOf(Correlations data, double tolerance) {
        return new HandsTerm(observation.withCorrelations(data), gainSigma, tolerance);
    }
}
