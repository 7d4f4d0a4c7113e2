package org.cloister.polarization;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.Arrays;
import java.util.Map;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.plugin.VisibilityBuffer;

/** The visibilities of Stokes I that go with four hands, once the leakage is known. */
final class Intensities {
    private Intensities() {}

    static double noiseScale(Map<String, Object> settings) {
        return settings.get("noise-scale") instanceof Number scale ? scale.doubleValue() : 1;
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
}
