package org.cloister.polarization;

import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Parameter;

/** The visibilities of Stokes I that the recipe images before the leakage is known. */
final class FirstIntensity {
    /** Stokes I is off by a D-term times the cross hands. It is a large one, as the error does not average down. */
    static final double LARGE_LEAKAGE = 0.1;

    /** Cross hands under this share of Stokes I hold too little leakage to move it by more than about 0.1%. */
    private static final double FAINT_CROSS_HANDS = 0.05;

    private final Observation observation;
    private final double[] real;
    private final double[] imaginary;
    private final double[] sigma;

    /** For each sample, the mean square that polarisation and leakage put into a cross hand. */
    private final double[] crossPowers;

    private FirstIntensity(Observation observation) {
        this.observation = observation;
        real = new double[observation.samples().size()];
        imaginary = new double[real.length];
        sigma = new double[real.length];
        crossPowers = new double[real.length];
    }

    /** Stokes I as it was read, which serves circular feeds however they turn. */
    static FirstIntensity asRead(Observation observation) {
        FirstIntensity first = new FirstIntensity(observation);
        Visibilities intensity = observation.visibilities();
        Correlations hands = observation.correlations();
        Arrays.setAll(first.real, intensity::real);
        Arrays.setAll(first.imaginary, intensity::imaginary);
        Arrays.setAll(first.sigma, intensity::sigma);
        Arrays.setAll(
                first.crossPowers,
                i -> IntStream.of(RL, LR)
                        .filter(hand -> !hands.isMissing(i, hand))
                        .mapToDouble(hand -> excess(hands, i, hand, hands.real(i, hand), hands.imaginary(i, hand)))
                        .average()
                        .orElse(0));
        return first;
    }

    /** Linear feeds that turn apart move Stokes I into the cross hands, so it is gathered from all four. */
    static FirstIntensity gathered(Receivers receivers, int reference) {
        FirstIntensity first = new FirstIntensity(receivers.observation());
        Leakage perfect = new Leakage(receivers, new HandPhases(receivers, reference), Priors.FIRST);
        VisibilityBuffer unit = VisibilityBuffer.polarised(first.real.length);
        Arrays.fill(unit.real(), 1);
        perfect.apply(
                new double
                        [perfect.parameters().stream()
                                .mapToInt(Parameter::count)
                                .sum()],
                unit);
        FeedBases bases = new FeedBases(receivers.observation());
        double[] response = Matrices.zero();
        for (int i = 0; i < unit.size(); i++) {
            bases.read(unit, i, response);
            first.gather(i, Jones.of(response));
        }
        return first;
    }

    /** How much of the data an unpolarised source leaves unexplained, in σ². */
    double crossPower() {
        return IntStream.range(0, real.length)
                .mapToDouble(i -> crossPowers[i] / (sigma[i] * sigma[i]))
                .sum();
    }

    boolean mayLeak() {
        double total = IntStream.range(0, real.length)
                .mapToDouble(i -> Math.pow(Math.hypot(real[i], imaginary[i]) / sigma[i], 2))
                .sum();
        return crossPower() > FAINT_CROSS_HANDS * FAINT_CROSS_HANDS * total;
    }

    /** The data with the error that leakage may cause added to the noise, so that no part is invented to fit it. */
    Observation shielded() {
        double[] widened = new double[real.length];
        Arrays.setAll(widened, i -> Math.hypot(sigma[i], LARGE_LEAKAGE * Math.sqrt(Math.max(0, crossPowers[i]))));
        return observation.withVisibilities(Visibilities.of(real, imaginary, widened));
    }

    /** The hands count alike whatever their noise, since only then do Q, U and V cancel. */
    private void gather(int i, Jones response) {
        Correlations hands = observation.correlations();
        int[] present = IntStream.range(0, HANDS)
                .filter(hand -> !hands.isMissing(i, hand))
                .toArray();
        double power = 0;
        double variance = 0;
        for (int hand : present) {
            double along = response.real(hand);
            double across = response.imaginary(hand);
            real[i] += along * hands.real(i, hand) + across * hands.imaginary(i, hand);
            imaginary[i] += along * hands.imaginary(i, hand) - across * hands.real(i, hand);
            power += along * along + across * across;
            variance += (along * along + across * across) * Math.pow(hands.sigma(i, hand), 2);
        }
        if (power == 0) {
            sigma[i] = Double.POSITIVE_INFINITY;
            return;
        }
        real[i] /= power;
        imaginary[i] /= power;
        sigma[i] = Math.sqrt(variance) / power;
        Jones explained = response.times(real[i], imaginary[i]);
        for (int hand : present) {
            double left = hands.real(i, hand) - explained.real(hand);
            crossPowers[i] += excess(hands, i, hand, left, hands.imaginary(i, hand) - explained.imaginary(hand)) / 2;
        }
    }

    /** A value's square, less what a hand's noise adds to it. */
    private static double excess(Correlations hands, int sample, int hand, double real, double imaginary) {
        return real * real + imaginary * imaginary - 2 * Math.pow(hands.sigma(sample, hand), 2);
    }
}
