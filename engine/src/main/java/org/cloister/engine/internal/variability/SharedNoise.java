package org.cloister.engine.internal.variability;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.internal.recipe.NoiseBudget;
import org.cloister.engine.internal.variability.Sites.Visit;
import org.cloister.numerics.internal.Statistics;

/**
 * Data with a budget added to their noise, as an error that samples share. All bands and stations that join two sites
 * see the same change for as long as it lasts, so it does not average down among them. Samples of total weight W that
 * share an error of variance P tell as much as one of variance P + 1/W, so each one's variance is multiplied by 1 + PW.
 * An image then does not depend on how the data were averaged.
 *
 * @param independence what a typical sample is worth, which is the reduced χ² that the true mean image would have
 */
public record SharedNoise(Observation observation, double independence) {
    public static SharedNoise of(Observation observation, NoiseBudget budget) {
        Visibilities data = observation.visibilities();
        Sites sites = new Sites(observation);
        IntToDoubleFunction weight = i -> Math.pow(data.thermalSigma(i), -2);
        double[] variances = new double[data.size()];
        Arrays.setAll(variances, i -> budget.variance(observation.samples().length(i)));
        double[] factors = new double[data.size()];
        for (List<Visit> track : sites.tracks()) {
            double[] shared = fadingSums(
                    track.stream().mapToDouble(Visit::minutes).toArray(),
                    k -> weight.applyAsDouble(track.get(k).sample()),
                    budget.minutes());
            for (int k = 0; k < shared.length; k++) {
                int sample = track.get(k).sample();
                factors[sample] = Math.sqrt(1 + variances[sample] * shared[k]);
            }
        }
        return new SharedNoise(
                observation.withVisibilities(data.withNoiseFactors(factors)),
                IntStream.range(0, data.size())
                        .filter(i -> !data.isFlagged(i) && !sites.isWithinOne(i))
                        .mapToDouble(i -> (1 + variances[i] * weight.applyAsDouble(i)) / (factors[i] * factors[i]))
                        .average()
                        .orElse(1));
    }

    /** How many slots share an error that lasts so many minutes. */
    public static double slotsSharing(Observation observation, double minutes) {
        double[] times = Sites.inOrderOfTime(observation.samples()).stream()
                .mapToDouble(Slot::mjd)
                .map(mjd -> mjd * Sites.MINUTES_PER_DAY)
                .toArray();
        return Statistics.median(fadingSums(times, k -> 1, minutes));
    }

    /** At each of some rising times, Σ weight · exp(−|Δt| / minutes) over them all. */
    private static double[] fadingSums(double[] times, IntToDoubleFunction weight, double minutes) {
        double[] sums = new double[times.length];
        double sum = 0;
        for (int k = 0; k < times.length; k++) {
            sum = sum * Math.exp((times[Math.max(0, k - 1)] - times[k]) / minutes) + weight.applyAsDouble(k);
            sums[k] = sum;
        }
        sum = 0;
        for (int k = times.length - 2; k >= 0; k--) {
            sum = (sum + weight.applyAsDouble(k + 1)) * Math.exp((times[k] - times[k + 1]) / minutes);
            sums[k] += sum;
        }
        return sums;
    }
}
