package org.cloister.samplers;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Peak;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;

/** An even mixture of Gaussians, which can be drawn from directly. As an objective it is −2 ln(density). */
final class Reference implements Objective {
    private final List<Bell> bells;

    private Reference(List<Bell> bells) {
        this.bells = bells;
    }

    static Reference of(List<Peak> peaks) {
        return new Reference(peaks.stream().map(Bell::of).toList());
    }

    /** One Gaussian with no correlations. */
    static Reference around(double[] centre, double[] sigmas) {
        return new Reference(List.of(new Bell(
                centre,
                Arrays.stream(sigmas).mapToObj(sigma -> new double[] {sigma}).toArray(double[][]::new))));
    }

    double[] draw(RandomGenerator random) {
        return bells.get(random.nextInt(bells.size())).draw(random);
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        double[] costs =
                bells.stream().mapToDouble(bell -> bell.evaluate(point)).toArray();
        double least = Arrays.stream(costs).min().orElseThrow();
        double[] shares =
                Arrays.stream(costs).map(cost -> Math.exp((least - cost) / 2)).toArray();
        double sum = Arrays.stream(shares).sum();
        Arrays.fill(gradient, 0);
        for (int k = 0; k < shares.length; k++) {
            bells.get(k).addGradient(shares[k] / sum, gradient);
        }
        return least - 2 * Math.log(sum);
    }

    /** The Gaussian of centre + L z, for a unit Gaussian z and a lower triangle L. */
    private static final class Bell {
        private final double[] centre;

        /** Each row of L ends on the diagonal, and leaves out any zeros at its start. */
        private final double[][] rows;

        private final double logDeterminant;
        private final double[] whitened;

        Bell(double[] centre, double[][] rows) {
            this.centre = centre;
            this.rows = rows;
            logDeterminant = Arrays.stream(rows)
                    .mapToDouble(row -> 2 * Math.log(row[row.length - 1]))
                    .sum();
            whitened = new double[centre.length];
        }

        static Bell of(Peak peak) {
            double[][] lower = new CholeskyDecomposition(new Array2DRowRealMatrix(peak.covariance(), false), 1, 0)
                    .getL()
                    .getData();
            return new Bell(
                    peak.centre(),
                    IntStream.range(0, lower.length)
                            .mapToObj(i -> Arrays.copyOf(lower[i], i + 1))
                            .toArray(double[][]::new));
        }

        double[] draw(RandomGenerator random) {
            double[] point = centre.clone();
            for (int i = 0; i < point.length; i++) {
                whitened[i] = random.nextGaussian();
                point[i] += beforeDiagonal(i) + diagonal(i) * whitened[i];
            }
            return point;
        }

        double evaluate(double[] point) {
            for (int i = 0; i < point.length; i++) {
                whitened[i] = (point[i] - centre[i] - beforeDiagonal(i)) / diagonal(i);
            }
            return Vectors.dot(whitened, whitened) + logDeterminant;
        }

        /** At the point last evaluated, and only once for it. */
        void addGradient(double weight, double[] gradient) {
            for (int i = gradient.length - 1; i >= 0 && weight > 0; i--) {
                double slope = whitened[i] / diagonal(i);
                gradient[i] += 2 * weight * slope;
                int first = i + 1 - rows[i].length;
                for (int j = first; j < i; j++) {
                    whitened[j] -= rows[i][j - first] * slope;
                }
            }
        }

        private double diagonal(int i) {
            return rows[i][rows[i].length - 1];
        }

        private double beforeDiagonal(int i) {
            int first = i + 1 - rows[i].length;
            double sum = 0;
            for (int j = first; j < i; j++) {
                sum += rows[i][j - first] * whitened[j];
            }
            return sum;
        }
    }
}
