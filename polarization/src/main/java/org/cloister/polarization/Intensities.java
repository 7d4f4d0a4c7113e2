package org.cloister.polarization;

import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.plugin.VisibilityBuffer;

/** The visibilities of Stokes I that go with four hands, before the leakage is known and after. */
final class Intensities {
    /** Stokes I is off by a D-term times the cross hands. It is a large one, as the error does not average down. */
    static final double LARGE_LEAKAGE = 0.1;

    /** Cross hands under this share of Stokes I hold too little leakage to move it by more than about 0.1%. */
    private static final double FAINT_CROSS_HANDS = 0.05;

    private Intensities() {}

    static double noiseScale(Map<String, Object> settings) {
        return settings.get("noise-scale") instanceof Number scale ? scale.doubleValue() : 1;
    }

    /**
     * The data with the error that leakage may cause added to Stokes I's, so that no part is invented to fit it. It is
     * empty if that error is negligible.
     */
    static Optional<Observation> beforeLeakage(Observation observation) {
        Visibilities intensity = observation.visibilities();
        double[] real = new double[intensity.size()];
        double[] imaginary = new double[real.length];
        double[] sigma = new double[real.length];
        double cross = 0;
        double total = 0;
        for (int i = 0; i < real.length; i++) {
            double power = crossPower(observation.correlations(), i);
            real[i] = intensity.real(i);
            imaginary[i] = intensity.imaginary(i);
            sigma[i] = Math.hypot(intensity.sigma(i), LARGE_LEAKAGE * Math.sqrt(Math.max(0, power)));
            cross += power / Math.pow(intensity.sigma(i), 2);
            total += Math.pow(intensity.signalToNoise(i), 2);
        }
        return cross < FAINT_CROSS_HANDS * FAINT_CROSS_HANDS * total
                ? Optional.empty()
                : Optional.of(observation.withVisibilities(Visibilities.of(real, imaginary, sigma)));
    }

    /**
     * The sky alone, with data whose Stokes I has only the gains that a station's hands share. Each is the model's,
     * moved by the least-squares change of I that its hands' residuals ask for, which serves a lone hand too.
     */
    static TrialModel withoutLeakage(Solution solution) {
        PolarisedModel model = solution.model();
        HandNoise noise = solution.noise();
        TrialModel sky = model.withoutLeakage()
                .withSetting("noise-scale", noise.scale())
                .withSetting("error-floor", noise.parallelFloor());
        Observation observation = model.receivers().observation();
        Correlations stated = observation
                .correlations()
                .withNoiseScale(noise.scale() / noiseScale(model.trial().settings()));
        VisibilityBuffer intensity = sky.model();
        VisibilityBuffer unit = VisibilityBuffer.polarised(stated.size());
        Arrays.fill(unit.real(), 1);
        model.corrupt(unit);
        FeedBases bases = new FeedBases(observation);
        FittedHands fit = solution.hands();
        double[] real = new double[stated.size()];
        double[] imaginary = new double[real.length];
        double[] sigma = new double[real.length];
        double[] response = Matrices.zero();
        for (int i = 0; i < real.length; i++) {
            bases.read(unit, i, response);
            Jones residual = fit.residual(stated, i);
            double sum = 0;
            for (int hand = 0; hand < HANDS; hand++) {
                double weight = Math.pow(stated.sigma(i, hand), -2);
                double along = response[2 * hand];
                double across = response[2 * hand + 1];
                real[i] += weight * (along * residual.real(hand) + across * residual.imaginary(hand));
                imaginary[i] += weight * (along * residual.imaginary(hand) - across * residual.real(hand));
                sum += weight * (along * along + across * across);
            }
            sigma[i] = 1 / Math.sqrt(sum);
            double gainReal = fit.gainReal()[i];
            double gainImaginary = fit.gainImaginary()[i];
            real[i] = (sum > 0 ? real[i] / sum : 0)
                    + (gainReal * intensity.real()[i]
                            - gainImaginary * intensity.imaginary()[i]);
            imaginary[i] = (sum > 0 ? imaginary[i] / sum : 0)
                    + (gainReal * intensity.imaginary()[i]
                            + gainImaginary * intensity.real()[i]);
        }
        return sky.withObservation(observation
                .withVisibilities(Visibilities.of(real, imaginary, sigma))
                .withCorrelations(stated));
    }

    /** The mean square of a sample's cross hands, less the noise's. */
    private static double crossPower(Correlations hands, int sample) {
        return IntStream.of(RL, LR)
                .filter(hand -> !hands.isMissing(sample, hand))
                .mapToDouble(hand -> Math.pow(Math.hypot(hands.real(sample, hand), hands.imaginary(sample, hand)), 2)
                        - 2 * Math.pow(hands.sigma(sample, hand), 2))
                .average()
                .orElse(0);
    }
}
