package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.plugin.VisibilityBuffer;

/** Plain vector arithmetic, independent of the kernels under test. */
final class Vectors {
    private Vectors() {}

    static double[] gaussian(int size, long seed) {
        Random random = new Random(seed);
        return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    }

    static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    static double[] plus(double[] a, double factor, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> a[i] + factor * b[i])
                .toArray();
    }

    static double relativeError(double[] actual, double[] expected) {
        double error = norm(plus(actual, -1, expected));
        return error == 0 ? 0 : error / norm(expected);
    }

    /** The real parts, then the imaginary parts. */
    static double[] flatten(VisibilityBuffer buffer) {
        return DoubleStream.concat(Arrays.stream(buffer.real()), Arrays.stream(buffer.imaginary()))
                .toArray();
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
