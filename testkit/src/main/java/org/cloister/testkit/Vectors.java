package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.plugin.VisibilityBuffer;

/** Plain vector arithmetic, independent of the kernels under test. */
final class Vectors {
    /** So many values fit on a line of a message. */
    private static final int MOST_SHOWN = 6;

    private Vectors() {}

    /** NaNs, which show what is not overwritten. */
    static double[] unset(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    static double[] gaussian(int size, long seed) {
        Random random = new Random(seed);
        return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> a[i] + factor * b[i]);
        return sum;
    }

    static double[] times(double factor, double[] a) {
        return Arrays.stream(a).map(value -> factor * value).toArray();
    }

    static double[] multiply(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).toArray();
    }

    static double[] divide(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] / b[i]).toArray();
    }

    static double[] concat(double[]... parts) {
        DoubleBuffer whole = DoubleBuffer.allocate(
                Arrays.stream(parts).mapToInt(part -> part.length).sum());
        Arrays.stream(parts).forEach(whole::put);
        return whole.array();
    }

    static String brief(double[] a) {
        return Arrays.stream(a)
                .limit(MOST_SHOWN)
                .mapToObj(value -> String.format(Locale.ROOT, "%.3g", value))
                .collect(Collectors.joining(", ", "[", a.length > MOST_SHOWN ? ", ...]" : "]"));
    }

    static double relativeError(double[] actual, double[] expected) {
        double error = norm(plus(actual, -1, expected));
        return error == 0 ? 0 : error / norm(expected);
    }

    /** The real parts, then the imaginary parts. */
    static double[] flatten(VisibilityBuffer buffer) {
        return concat(buffer.real(), buffer.imaginary());
    }

    static VisibilityBuffer toBuffer(double[] flat) {
        VisibilityBuffer buffer = new VisibilityBuffer(flat.length / 2);
        System.arraycopy(flat, 0, buffer.real(), 0, buffer.size());
        System.arraycopy(flat, buffer.size(), buffer.imaginary(), 0, buffer.size());
        return buffer;
    }

    static void assertWithin(String what, double error, double tolerance) {
        assertTrue(
                error <= tolerance,
                () -> String.format(Locale.ROOT, "%s: relative error %.3g, allowed %.3g", what, error, tolerance));
    }
}
