package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.Consumer;
import org.cloister.api.sky.Parameterized;

/** One link of the measurement equation as a map between flat arrays, so that all kinds share their checks. */
interface Link {
    Parameterized owner();

    /** Sizes and offsets are drawn on this scale. */
    double resolutionRadians();

    /** A typical input, which is empty for a shape. */
    double[] input(long seed);

    /** The output. What the plugin should have overwritten and did not is NaN. */
    double[] apply(double[] values, double[] input);

    /** Adds to both gradients. */
    void pullBack(double[] values, double[] input, double[] outputGradient, double[] inputGradient, double[] gradient);

    static void lend(double[] values, Consumer<double[]> call) {
        double[] lent = values.clone();
        call.accept(lent);
        assertUnchanged("the values", values, lent);
    }

    static void assertUnchanged(String what, double[] before, double[] after) {
        assertTrue(Arrays.equals(before, after), what + " must be left as they are");
    }
}
