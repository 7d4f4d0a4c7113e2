package org.cloister.samplers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;
import org.cloister.numerics.internal.StoredArrays;

/**
 * The inverse of the mass matrix, which is best near the density's covariance: S (I + Σ (variance − 1) u uᵀ) S, for
 * diagonal scales S and some orthonormal directions u. With as many directions as parameters it is any dense matrix.
 */
final class Metric {
    private final double[] scales;
    private final double[][] directions;
    private final double[] variances;

    Metric(double[] scales, double[][] directions, double[] variances) {
        this.scales = scales;
        this.directions = directions;
        this.variances = variances;
    }

    static Metric diagonal(double[] scales) {
        return new Metric(scales, new double[0][], new double[0]);
    }

    static Metric restore(DataInput state) throws IOException {
        return new Metric(StoredArrays.read(state), StoredArrays.readAll(state), StoredArrays.read(state));
    }

    double scale(int index) {
        return scales[index];
    }

    /** result = metric · vector. */
    void apply(double[] vector, double[] result) {
        for (int i = 0; i < scales.length; i++) {
            result[i] = scales[i] * vector[i];
        }
        for (int k = 0; k < directions.length; k++) {
            stretch(result, directions[k], variances[k]);
        }
        for (int i = 0; i < scales.length; i++) {
            result[i] *= scales[i];
        }
    }

    /** Draws from the Gaussian whose covariance is the mass matrix. */
    void drawMomentum(RandomGenerator random, double[] momentum) {
        for (int i = 0; i < scales.length; i++) {
            momentum[i] = random.nextGaussian();
        }
        for (int k = 0; k < directions.length; k++) {
            stretch(momentum, directions[k], 1 / Math.sqrt(variances[k]));
        }
        for (int i = 0; i < scales.length; i++) {
            momentum[i] /= scales[i];
        }
    }

    void save(DataOutput state) throws IOException {
        StoredArrays.write(state, scales);
        StoredArrays.writeAll(state, directions);
        StoredArrays.write(state, variances);
    }

    private static void stretch(double[] vector, double[] direction, double factor) {
        Vectors.add(vector, (factor - 1) * Vectors.dot(vector, direction), direction);
    }
}
