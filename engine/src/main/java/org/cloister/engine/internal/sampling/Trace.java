package org.cloister.engine.internal.sampling;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cloister.engine.internal.sky.ReportedUnit;
import org.cloister.numerics.internal.Statistics;

/** One quantity's draws, by chain. Its statistics leave out those in which it is NaN. */
public final class Trace {
    /** A value that ranges over less than this share of itself is fixed, but for rounding. */
    private static final double ROUNDING = 1e-12;

    private final String unit;
    private final double[][] chains;
    private final double[] sorted;

    Trace(String unit, double[][] chains) {
        this.unit = unit;
        this.chains = chains;
        sorted = Arrays.stream(chains)
                .flatMapToDouble(Arrays::stream)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
    }

    public String unit() {
        return unit;
    }

    /** A copy. */
    public double[][] chains() {
        return Arrays.stream(chains).map(double[]::clone).toArray(double[][]::new);
    }

    public double mean() {
        return Arrays.stream(sorted).average().orElse(Double.NaN);
    }

    public double sigma() {
        double mean = mean();
        return Math.sqrt(Arrays.stream(sorted)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / Math.max(1, sorted.length - 1));
    }

    public double quantile(double share) {
        return Statistics.quantile(sorted, share);
    }

    public double at(int chain, int draw) {
        return chains[chain][draw];
    }

    boolean varies() {
        return quantile(1) - quantile(0) > ROUNDING * Math.abs(quantile(0));
    }

    Diagnostics diagnose() {
        return Diagnostics.of(chains);
    }

    static Map<String, Trace> changed(Map<String, Trace> traces, UnaryOperator<Trace> change) {
        Map<String, Trace> copy = new LinkedHashMap<>(traces);
        copy.replaceAll((name, trace) -> change.apply(trace));
        return copy;
    }

    /** In a sky that is so many times brighter. */
    Trace brightened(double factor) {
        if (!unit.equals(ReportedUnit.JANSKY)) {
            return this;
        }
        return new Trace(
                unit,
                Arrays.stream(chains)
                        .map(chain -> Arrays.stream(chain)
                                .map(value -> factor * value)
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** Only the draws that pass a test of their chain and their place in it. */
    Trace where(BiPredicate<Integer, Integer> test) {
        return new Trace(
                unit,
                IntStream.range(0, chains.length)
                        .mapToObj(chain -> IntStream.range(0, chains[chain].length)
                                .filter(draw -> test.test(chain, draw))
                                .mapToDouble(draw -> chains[chain][draw])
                                .toArray())
                        .toArray(double[][]::new));
    }
}
