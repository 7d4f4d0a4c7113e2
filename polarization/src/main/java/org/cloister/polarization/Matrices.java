package org.cloister.polarization;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.data.Jones;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * Complex 2×2 matrices for inner loops, each an array of the real and imaginary parts of its elements, row by row. No
 * result may be one of its own factors.
 */
final class Matrices {
    static final int PARTS = 8;

    private Matrices() {}

    static double[] zero() {
        return new double[PARTS];
    }

    static double[] of(Jones matrix) {
        double[] parts = zero();
        Arrays.setAll(parts, i -> i % 2 == 0 ? matrix.real(i / 2) : matrix.imaginary(i / 2));
        return parts;
    }

    /** result = a·b. */
    static void times(double[] a, double[] b, double[] result) {
        for (int row = 0; row < PARTS; row += 4) {
            result[row] = a[row] * b[0] - a[row + 1] * b[1] + a[row + 2] * b[4] - a[row + 3] * b[5];
            result[row + 1] = a[row] * b[1] + a[row + 1] * b[0] + a[row + 2] * b[5] + a[row + 3] * b[4];
            result[row + 2] = a[row] * b[2] - a[row + 1] * b[3] + a[row + 2] * b[6] - a[row + 3] * b[7];
            result[row + 3] = a[row] * b[3] + a[row + 1] * b[2] + a[row + 2] * b[7] + a[row + 3] * b[6];
        }
    }

    /** result = a·bᴴ. */
    static void timesAdjoint(double[] a, double[] b, double[] result) {
        for (int row = 0; row < PARTS; row += 4) {
            result[row] = a[row] * b[0] + a[row + 1] * b[1] + a[row + 2] * b[2] + a[row + 3] * b[3];
            result[row + 1] = a[row + 1] * b[0] - a[row] * b[1] + a[row + 3] * b[2] - a[row + 2] * b[3];
            result[row + 2] = a[row] * b[4] + a[row + 1] * b[5] + a[row + 2] * b[6] + a[row + 3] * b[7];
            result[row + 3] = a[row + 1] * b[4] - a[row] * b[5] + a[row + 3] * b[6] - a[row + 2] * b[7];
        }
    }

    /** result = aᴴ·b. */
    static void adjointTimes(double[] a, double[] b, double[] result) {
        for (int top = 0; top < 4; top += 2) {
            result[2 * top] = a[top] * b[0] + a[top + 1] * b[1] + a[top + 4] * b[4] + a[top + 5] * b[5];
            result[2 * top + 1] = a[top] * b[1] - a[top + 1] * b[0] + a[top + 4] * b[5] - a[top + 5] * b[4];
            result[2 * top + 2] = a[top] * b[2] + a[top + 1] * b[3] + a[top + 4] * b[6] + a[top + 5] * b[7];
            result[2 * top + 3] = a[top] * b[3] - a[top + 1] * b[2] + a[top + 4] * b[7] - a[top + 5] * b[6];
        }
    }

    /** sum += factor · a. */
    static void add(double factor, double[] a, double[] sum) {
        for (int i = 0; i < PARTS; i++) {
            sum[i] += factor * a[i];
        }
    }

    /** Overwrites the result with a sample's [[I + V, Q + iU], [Q − iU, I − V]]. The model may be unpolarised. */
    static void read(VisibilityBuffer model, int sample, double[] result) {
        Arrays.fill(result, 0);
        List<VisibilityBuffer> quv = model.polarisation();
        if (!quv.isEmpty()) {
            result[0] = quv.get(2).real()[sample];
            result[1] = quv.get(2).imaginary()[sample];
            result[2] = quv.get(0).real()[sample] - quv.get(1).imaginary()[sample];
            result[3] = quv.get(0).imaginary()[sample] + quv.get(1).real()[sample];
            result[4] = quv.get(0).real()[sample] + quv.get(1).imaginary()[sample];
            result[5] = quv.get(0).imaginary()[sample] - quv.get(1).real()[sample];
        }
        result[6] = model.real()[sample] - result[0];
        result[7] = model.imaginary()[sample] - result[1];
        result[0] += model.real()[sample];
        result[1] += model.imaginary()[sample];
    }

    /** The inverse of {@link #read}. */
    static void write(double[] hands, VisibilityBuffer model, int sample) {
        model.real()[sample] = 0;
        model.imaginary()[sample] = 0;
        for (VisibilityBuffer stokes : model.polarisation()) {
            stokes.real()[sample] = 0;
            stokes.imaginary()[sample] = 0;
        }
        pullBack(0.5, hands, model, sample);
    }

    /** The transpose of {@link #read}: adds a factor times the hands' gradient to that of the Stokes parameters. */
    static void pullBack(double factor, double[] hands, VisibilityBuffer gradient, int sample) {
        gradient.add(sample, factor * (hands[0] + hands[6]), factor * (hands[1] + hands[7]));
        List<VisibilityBuffer> quv = gradient.polarisation();
        if (!quv.isEmpty()) {
            quv.get(0).add(sample, factor * (hands[2] + hands[4]), factor * (hands[3] + hands[5]));
            quv.get(1).add(sample, factor * (hands[3] - hands[5]), factor * (hands[4] - hands[2]));
            quv.get(2).add(sample, factor * (hands[0] - hands[6]), factor * (hands[1] - hands[7]));
        }
    }
}
