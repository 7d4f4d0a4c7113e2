package org.cloister.engine.internal.averaging;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cloister.api.data.Band;

/**
 * Tests whether averaging would lose signal. Scatter about a bin's mean, beyond what the noise explains, is power that
 * the mean has lost. Bins fail when that loss is both significant and large: on one baseline or on all together, in
 * one band or in all.
 */
final class Coherence {
    /** A tenth of the power is 5% of the amplitude. */
    static final double MOST_POWER_LOST = 0.1;

    /** Every baseline of every scan is tested, so a lower limit would be passed by chance. */
    static final double SIGNIFICANT_SIGMAS = 5;

    /** The noise is known no better than this share of its variance. */
    private static final double NOISE_DOUBT = 0.2;

    private final BinSums sums;
    private final Function<Band, ScatterScale> noiseScale;

    /** In units of the true σ². */
    private static final class Loss {
        double signal;
        double scatter;
        long freedom;

        void add(BinSums.Sum sum, double variance) {
            signal += sum.power / variance - 2 * sum.count;
            scatter += (sum.power - (sum.real * sum.real + sum.imaginary * sum.imaginary) / sum.weight) / variance;
            freedom += 2L * (sum.count - 1);
        }

        boolean isSerious() {
            double lost = scatter - (double) freedom;
            return exceedsNoise(scatter, freedom)
                    && lost > Math.max(MOST_POWER_LOST * signal, NOISE_DOUBT * (double) freedom);
        }
    }

    /** The losses of some bins, on each baseline and in all. */
    private static final class Losses {
        final Loss all = new Loss();
        final Map<Integer, Loss> byBaseline = new HashMap<>();

        void add(BinSums.Sum sum, ScatterScale noise) {
            all.add(sum, noise.variance());
            byBaseline.computeIfAbsent(sum.baseline, baseline -> new Loss()).add(sum, noise.varianceOf(sum.baseline));
        }

        boolean areSlight() {
            return !all.isSerious() && byBaseline.values().stream().noneMatch(Loss::isSerious);
        }
    }

    Coherence(BinSums sums, Function<Band, ScatterScale> noiseScale) {
        this.sums = sums;
        this.noiseScale = noiseScale;
    }

    /** The cube root of a reduced χ² is nearly Gaussian, with variance 2/(9·freedom) (Wilson and Hilferty). */
    static boolean exceedsNoise(double chiSquared, long freedom) {
        double spread = 2 / (9.0 * (double) freedom);
        return Math.cbrt(chiSquared / (double) freedom) > 1 - spread + SIGNIFICANT_SIGMAS * Math.sqrt(spread);
    }

    boolean holdsIn(List<Bin> bins) {
        Losses together = new Losses();
        Map<Band, List<Bin>> byBand = bins.stream()
                .filter(bin -> bin.slots().size() > 1)
                .collect(Collectors.groupingBy(Bin::band, LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<Band, List<Bin>> band : byBand.entrySet()) {
            ScatterScale noise = noiseScale.apply(band.getKey());
            Losses own = new Losses();
            for (Bin bin : band.getValue()) {
                for (BinSums.Sum sum : sums.of(bin)) {
                    if (sum.count > 1) {
                        own.add(sum, noise);
                        together.add(sum, noise);
                    }
                }
            }
            if (!own.areSlight()) {
                return false;
            }
        }
        return together.areSlight();
    }
}
