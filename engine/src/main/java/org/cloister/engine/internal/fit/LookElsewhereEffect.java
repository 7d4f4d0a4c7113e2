package org.cloister.engine.internal.fit;

import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.Samples;
import org.hipparchus.special.Erf;

/**
 * Allows for the number of places at which a part was tried. The chance that noise gives so high a peak somewhere in a
 * field is the expected Euler characteristic of a Gaussian field above that height (Adler 1981; Vitells and Gross
 * 2011). The baselines set the field's grain.
 */
final class LookElsewhereEffect {
    /** Below this, the tail of a Gaussian is taken from its asymptote, since its value would underflow. */
    private static final double LEAST_LOG_CHANCE = -30;

    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    private LookElsewhereEffect() {}

    /**
     * In σ, of a peak of some height in σ.
     *
     * @param width that of the field from east to west, in radians
     * @param forms the part's free unknowns beside its flux and place: each is one more way to fit the noise
     */
    static double of(double height, Samples samples, double width, double depth, long forms) {
        ToDoubleFunction<IntToDoubleFunction> mean = each ->
                IntStream.range(0, samples.size()).mapToDouble(each).average().orElseThrow();
        double uu = mean.applyAsDouble(i -> samples.u(i) * samples.u(i));
        double vv = mean.applyAsDouble(i -> samples.v(i) * samples.v(i));
        double uv = mean.applyAsDouble(i -> samples.u(i) * samples.v(i));
        double z = Math.max(1, height);
        double places = 1 / (z * ROOT_TWO_PI)
                + width * Math.sqrt(uu)
                + depth * Math.sqrt(vv)
                + ROOT_TWO_PI * z * width * depth * Math.sqrt(Math.max(0, uu * vv - uv * uv));
        return Math.max(0, Math.min(height, heightOf(Math.log(places) + (double) forms * Math.log(z) - z * z / 2)));
    }

    /** The height above which a Gaussian lies as often as there is any peak, given the log of their mean number. */
    private static double heightOf(double logChance) {
        if (logChance > LEAST_LOG_CHANCE) {
            return Math.sqrt(2) * Erf.erfcInv(Math.min(1, -2 * Math.expm1(-Math.exp(logChance))));
        }
        return Math.sqrt(-2 * logChance - 2 * Math.log(ROOT_TWO_PI * Math.sqrt(-2 * logChance)));
    }
}
