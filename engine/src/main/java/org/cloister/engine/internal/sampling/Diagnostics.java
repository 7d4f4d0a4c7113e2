package org.cloister.engine.internal.sampling;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.numerics.internal.Statistics;
import org.hipparchus.special.Erf;

/**
 * Whether chains agree on one quantity, and how many independent draws they are worth (Vehtari, Gelman, Simpson,
 * Carpenter and Bürkner 2021). All three are NaN for a quantity that never changes.
 *
 * @param rHat the larger of the split R-hats of the ranks, and of the ranks of the distances from the median
 * @param bulkSize the effective sample size of the ranks
 * @param tailSize the smaller of those of the 5% and 95% quantiles
 */
public record Diagnostics(double rHat, double bulkSize, double tailSize) {
    /** Fewer draws than this in a chain cannot be split into halves that have a variance. */
    public static final int FEWEST_DRAWS = 4;

    private static final double TAIL = 0.05;

    /** Bounds the time that chains which never mix can take. The correlation here is taken to last to their end. */
    private static final int LONGEST_LAG = 2000;

    /** For chains of equal length. A draw in which the quantity is NaN ranks above all the others. */
    public static Diagnostics of(double[][] given) {
        double[][] chains = mapped(given, value -> Double.isNaN(value) ? Double.MAX_VALUE : value);
        double[] sorted = sorted(chains);
        if (chains[0].length < FEWEST_DRAWS || sorted[0] == sorted[sorted.length - 1]) {
            return new Diagnostics(Double.NaN, Double.NaN, Double.NaN);
        }
        double[][] halves = halves(chains);
        double[][] ranks = normalScores(halves);
        double median = Statistics.quantile(sorted(halves), 0.5);
        double folded = rHat(normalScores(mapped(halves, value -> Math.abs(value - median))));
        return new Diagnostics(
                Double.isNaN(folded) ? rHat(ranks) : Math.max(rHat(ranks), folded),
                effectiveSize(ranks),
                Math.min(
                        sizeAt(Statistics.quantile(sorted, TAIL), halves),
                        sizeAt(Statistics.quantile(sorted, 1 - TAIL), halves)));
    }

    private static double sizeAt(double quantile, double[][] halves) {
        return effectiveSize(mapped(halves, value -> value <= quantile ? 1 : 0));
    }

    private static double[][] halves(double[][] chains) {
        int half = chains[0].length / 2;
        return Arrays.stream(chains)
                .flatMap(chain -> Stream.of(
                        Arrays.copyOf(chain, half), Arrays.copyOfRange(chain, chain.length - half, chain.length)))
                .toArray(double[][]::new);
    }

    /** Each value's rank among all, as a quantile of the unit Gaussian with Blom's offsets. Ties share a mean rank. */
    private static double[][] normalScores(double[][] chains) {
        double[] sorted = sorted(chains);
        return mapped(chains, value -> {
            double rank = (countBelow(sorted, value) + 1 + countBelow(sorted, Math.nextUp(value))) / 2.0;
            return Math.sqrt(2) * Erf.erfInv(2 * (rank - 3.0 / 8) / (sorted.length + 1.0 / 4) - 1);
        });
    }

    private static int countBelow(double[] sorted, double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double rHat(double[][] chains) {
        int length = chains[0].length;
        double scatter = autocovariance(centred(chains), 0);
        return Math.sqrt((scatter + varianceOfMeans(chains)) / (scatter * length / (length - 1)));
    }

    /** The count over 1 + 2 Σ correlations, which are summed in pairs while those stay positive and fall (Geyer). */
    private static double effectiveSize(double[][] chains) {
        int length = chains[0].length;
        double count = (double) length * chains.length;
        double[][] centred = centred(chains);
        double scatter = autocovariance(centred, 0);
        double within = scatter * length / (length - 1);
        double total = scatter + varianceOfMeans(chains);
        if (total == 0) {
            return count;
        }
        double time = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length; lag += 2) {
            double even = lag == 0 ? 1 : 1 - (within - autocovariance(centred, lag)) / total;
            double pair = even + 1 - (within - autocovariance(centred, lag + 1)) / total;
            if (pair <= 0 || lag + 4 >= length) {
                time += Math.max(0, even);
                break;
            }
            least = Math.min(least, pair);
            if (lag >= LONGEST_LAG) {
                time += least * (length - lag);
                break;
            }
            time += 2 * least;
        }
        return count / Math.max(time, 1 / Math.log10(count));
    }

    /** The mean over the chains. */
    private static double autocovariance(double[][] centred, int lag) {
        double sum = 0;
        for (double[] chain : centred) {
            for (int i = lag; i < chain.length; i++) {
                sum += chain[i] * chain[i - lag];
            }
        }
        return sum / centred.length / centred[0].length;
    }

    private static double varianceOfMeans(double[][] chains) {
        double[][] means = {Arrays.stream(chains).mapToDouble(Diagnostics::mean).toArray()};
        return autocovariance(centred(means), 0) * chains.length / (chains.length - 1);
    }

    private static double[][] centred(double[][] chains) {
        return IntStream.range(0, chains.length)
                .mapToObj(k -> {
                    double mean = mean(chains[k]);
                    return Arrays.stream(chains[k]).map(value -> value - mean).toArray();
                })
                .toArray(double[][]::new);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double[] sorted(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
    }

    private static double[][] mapped(double[][] chains, DoubleUnaryOperator function) {
        return Arrays.stream(chains)
                .map(chain -> Arrays.stream(chain).map(function).toArray())
                .toArray(double[][]::new);
    }
}
