package org.cloister.engine.internal.averaging;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;

/**
 * Tests whether averaging would lose the signal of a hand. Cross hands are often mere noise, which a slightly wrong σ
 * would pass off as lost signal, so both tests compare a bin only with itself. A strong hand fails if it scatters far
 * more than its amplitude does, and a weak one if near samples agree better than distant ones.
 */
final class HandCoherence {
    /** Pure noise scatters 4/(4 − π) times as much as its amplitude, and noise on a signal less. */
    private static final double NOISE_RATIO = 4.66;

    /** That ratio's logarithm is uncertain by about 1.7/√n for n samples; this allows five times as much. */
    private static final double RATIO_DOUBT = 8.5;

    /** With fewer samples, either test has tails too long to judge by. */
    private static final int LEAST_FREEDOM = 12;

    /** Samples count as near when they are this far apart, since smoothing gives closer channels a noise in common. */
    private static final int LAG = 3;

    private final Correlations hands;
    private final Baselines baselines;

    /** Sums over bins, of powers times weights. */
    private static final class Loss {
        double power;
        double scatter;
        double amplitudeScatter;
        long freedom;
        double nearSignal;
        double farLoss;
        double farVariance;

        void add(Loss more) {
            power += more.power;
            scatter += more.scatter;
            amplitudeScatter += more.amplitudeScatter;
            freedom += more.freedom;
            nearSignal += more.nearSignal;
            farLoss += more.farLoss;
            farVariance += more.farVariance;
        }

        boolean isSerious() {
            double mostNoise = NOISE_RATIO * Math.exp(RATIO_DOUBT / Math.sqrt((double) freedom)) * amplitudeScatter;
            boolean scatters = scatter > mostNoise && scatter > Coherence.MOST_POWER_LOST * power;
            boolean turns = farLoss > Coherence.SIGNIFICANT_SIGMAS * Math.sqrt(farVariance)
                    && farLoss > Coherence.MOST_POWER_LOST * nearSignal;
            return freedom >= LEAST_FREEDOM && (scatters || turns);
        }
    }

    private HandCoherence(Correlations hands, Baselines baselines) {
        this.hands = hands;
        this.baselines = baselines;
    }

    /** Empty if there are no hands. */
    static Optional<HandCoherence> of(Observation observation, Baselines baselines) {
        return observation.find(Correlations.class).map(hands -> new HandCoherence(hands, baselines));
    }

    /** Whether no hand loses much, on one baseline or on all together. */
    boolean holdsIn(List<Bin> bins) {
        Map<Integer, Loss> byTrack = new HashMap<>();
        List<Loss> together = Stream.generate(Loss::new).limit(HANDS).toList();
        for (Bin bin : bins) {
            samplesByBaseline(bin).forEach((baseline, samples) -> {
                for (int hand = 0; hand < HANDS; hand++) {
                    Loss loss = lossOf(samples, hand);
                    byTrack.computeIfAbsent(HANDS * baseline + hand, key -> new Loss())
                            .add(loss);
                    together.get(hand).add(loss);
                }
            });
        }
        return Stream.concat(together.stream(), byTrack.values().stream()).noneMatch(Loss::isSerious);
    }

    private Map<Integer, List<Integer>> samplesByBaseline(Bin bin) {
        Map<Integer, List<Integer>> byBaseline = new HashMap<>();
        for (Slot slot : bin.slots()) {
            IntStream.range(slot.start(), slot.end())
                    .forEach(i -> byBaseline
                            .computeIfAbsent(baselines.of(i), key -> new ArrayList<>())
                            .add(i));
        }
        return byBaseline;
    }

    private Loss lossOf(List<Integer> all, int hand) {
        int[] samples = new int[all.size()];
        int count = 0;
        double weights = 0;
        double real = 0;
        double imaginary = 0;
        double amplitude = 0;
        double power = 0;
        for (int i : all) {
            if (!hands.isMissing(i, hand)) {
                samples[count++] = i;
                double weight = weightOf(i, hand);
                double square = product(i, i, hand);
                weights += weight;
                real += weight * hands.real(i, hand);
                imaginary += weight * hands.imaginary(i, hand);
                amplitude += weight * Math.sqrt(square);
                power += weight * square;
            }
        }
        Loss loss = new Loss();
        if (count > 1) {
            loss.power = power;
            loss.scatter = power - (real * real + imaginary * imaginary) / weights;
            loss.amplitudeScatter = power - amplitude * amplitude / weights;
            loss.freedom = count - 1L;
        }
        if (count > 2 * LAG) {
            compareNearAndFar(samples, count, hand, weights, loss);
        }
        return loss;
    }

    /** The mean product of two samples is the power that they share, whatever their noise. */
    private void compareNearAndFar(int[] samples, int count, int hand, double weights, Loss loss) {
        double products = 0;
        double pairWeights = 0;
        for (int k = LAG; k < count; k++) {
            double weight = weightOf(samples[k - LAG], hand) * weightOf(samples[k], hand);
            products += weight * product(samples[k - LAG], samples[k], hand);
            pairWeights += weight;
        }
        double noise = loss.scatter / (count - 1);
        loss.nearSignal = weights * products / pairWeights;
        loss.farLoss = loss.nearSignal - (loss.power - loss.scatter - noise);
        // Noise times noise in the near pairs, and noise times signal at the two ends, which those use only once.
        double signal = Math.max(0, loss.nearSignal) / count;
        loss.farVariance = weights * weights * noise * noise / (2 * pairWeights) + 2 * LAG * signal * noise;
    }

    private double weightOf(int sample, int hand) {
        double sigma = hands.sigma(sample, hand);
        return 1 / (sigma * sigma);
    }

    private double product(int one, int other, int hand) {
        return hands.real(one, hand) * hands.real(other, hand)
                + hands.imaginary(one, hand) * hands.imaginary(other, hand);
    }
}
