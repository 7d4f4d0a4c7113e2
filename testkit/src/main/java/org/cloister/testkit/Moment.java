package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A function of a draw whose mean is known, and of order one. Its error comes from the scatter of batches of draws. */
record Moment(String name, ToDoubleFunction<double[]> function, double expected) {
    /** Enough to know the error to a tenth, and few enough that each is far longer than a chain's memory. */
    private static final int BATCHES = 50;

    /** Student's t with 49 degrees of freedom exceeds this twice in ten million times. */
    private static final double ALLOWED_ERRORS = 6;

    /** What is allowed then stays under a quarter, so that a variance that is halved or doubled cannot pass. */
    private static final double LARGEST_ERROR = 0.04;

    boolean isSettledBy(double[][] chain) {
        return error(batchMeans(chain)) <= LARGEST_ERROR;
    }

    void assertMetBy(double[][] chain) {
        double[] batches = batchMeans(chain);
        String found = String.format(
                Locale.ROOT, "%s is %.3f ± %.3f after %d draws", name, mean(batches), error(batches), chain.length);
        assertTrue(error(batches) <= LARGEST_ERROR, found + ": the chain mixes too slowly");
        assertTrue(
                Math.abs(mean(batches) - expected) <= ALLOWED_ERRORS * error(batches),
                String.format(Locale.ROOT, "%s, and should be %.3f; the objective is -2 ln p", found, expected));
    }

    private double[] batchMeans(double[][] chain) {
        int length = chain.length / BATCHES;
        return IntStream.range(0, BATCHES)
                .mapToDouble(batch -> mean(Arrays.stream(chain, batch * length, (batch + 1) * length)
                        .mapToDouble(function)
                        .toArray()))
                .toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    private static double error(double[] batches) {
        double mean = mean(batches);
        return Vectors.norm(Arrays.stream(batches).map(each -> each - mean).toArray())
                / Math.sqrt(BATCHES * (BATCHES - 1.0));
    }
}
