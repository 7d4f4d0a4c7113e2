package org.cloister.api.plugin;

import java.util.Arrays;

/** One mode of a density, as a Gaussian that is roughly like it. */
public final class Peak {
    private final double[] centre;
    private final double[][] covariance;

    private Peak(double[] centre, double[][] covariance) {
        this.centre = centre;
        this.covariance = covariance;
    }

    /** The covariance is symmetric and positive definite. */
    public static Peak of(double[] centre, double[][] covariance) {
        if (covariance.length != centre.length
                || Arrays.stream(covariance).anyMatch(row -> row.length != centre.length)) {
            throw new IllegalArgumentException("a covariance needs a row and a column for each parameter");
        }
        return new Peak(centre.clone(), copyOf(covariance));
    }

    /** A copy. */
    public double[] centre() {
        return centre.clone();
    }

    /** A copy. */
    public double[][] covariance() {
        return copyOf(covariance);
    }

    private static double[][] copyOf(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }
}
