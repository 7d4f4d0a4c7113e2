package org.cloister.engine.internal.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.Unknown;

/**
 * What a fit of shapes found, in Jy and radians.
 *
 * @param values one for each unknown, in the order of the covariance
 * @param covariance with the error scale in it
 * @param errorScale the factor on every error: √(reduced χ²) if that is too large for chance, and otherwise one
 * @param rivals other minima that fit about as well, the best first
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record FittedSky(
        SkyEstimate sky,
        List<Value> values,
        double[][] covariance,
        double chiSquared,
        int degreesOfFreedom,
        double errorScale,
        List<Rival> rivals,
        Optional<CompanionResult> companion) {
    /**
     * An unknown at the best minimum.
     *
     * @param upperLimit at two σ, for a size that is unresolved
     */
    public record Value(
            Unknown unknown,
            double best,
            OptionalDouble sigma,
            Optional<ParameterStatus> note,
            OptionalDouble upperLimit) {}

    /**
     * Another minimum.
     *
     * @param extraChiSquared over the best's, divided by the square of the error scale
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Rival(SkyEstimate sky, double[] values, double extraChiSquared) {}

    /** NaN if the fit has as many unknowns as data. */
    public double reducedChiSquared() {
        return degreesOfFreedom > 0 ? chiSquared / degreesOfFreedom : Double.NaN;
    }

    /** By the names of the sky's blocks. One that has a value with no error is left out. */
    public Map<String, double[]> sigmas() {
        Map<String, double[]> sigmas = new HashMap<>();
        int first = 0;
        for (Map.Entry<String, SkyEstimate.Block> block : sky.blocks().entrySet()) {
            List<Value> own = values.subList(first, first + block.getValue().values().length);
            if (own.stream().allMatch(value -> value.sigma().isPresent())) {
                sigmas.put(
                        block.getKey(),
                        own.stream()
                                .mapToDouble(value -> value.sigma().getAsDouble())
                                .toArray());
            }
            first += own.size();
        }
        return sigmas;
    }
}
