package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cost θᵀHθ − 2bᵀθ + c that is −2 ln(density), from which unknowns are integrated out one by one. What is left of c
 * is then −2 ln(evidence). An extra unknown that is coupled to the others by w, and has no H or b of its own, is left
 * with minus the variance and minus the mean of wᵀθ.
 */
final class Quadratic {
    /** The upper triangle of H, with b as a last column. */
    private final double[][] rows;

    private double constant;

    Quadratic(int size) {
        rows = new double[size][size + 1];
    }

    int size() {
        return rows.length;
    }

    double curvature(int first, int second) {
        return rows[Math.min(first, second)][Math.max(first, second)];
    }

    double pull(int unknown) {
        return rows[unknown][size()];
    }

    double constant() {
        return constant;
    }

    /** Adds to an element of H and to its mirror image. */
    void addCurvature(int first, int second, double value) {
        rows[Math.min(first, second)][Math.max(first, second)] += value;
    }

    void addPull(int unknown, double value) {
        rows[unknown][size()] += value;
    }

    /** Gives an unknown a Gaussian prior about zero. */
    void addPrior(int unknown, double sigma) {
        addCurvature(unknown, unknown, 1 / (sigma * sigma));
        constant += 2 * Math.log(sigma);
    }

    /** Gives the unknowns from the first on a prior that {@link #priorOf} made, widened by a factor. */
    void addPrior(int first, Quadratic prior, double factor) {
        for (int i = 0; i < prior.size(); i++) {
            for (int j = i; j < prior.size(); j++) {
                rows[first + i][first + j] += prior.rows[i][j] / (factor * factor);
            }
        }
        constant += prior.constant + 2 * prior.size() * Math.log(factor);
    }

    /** The Gaussian about zero whose covariance is this H. */
    Quadratic priorOf() {
        int size = size();
        Quadratic inverse = withSums(IntStream.range(0, size)
                        .mapToObj(k -> {
                            double[] unit = new double[size];
                            unit[k] = 1;
                            return unit;
                        })
                        .toList())
                .integrated(size);
        for (double[] row : inverse.rows) {
            Arrays.setAll(row, j -> -row[j]);
        }
        return inverse;
    }

    /** A copy with an extra unknown for each weighted sum of the first unknowns. */
    Quadratic withSums(List<double[]> weights) {
        Quadratic more = new Quadratic(size() + weights.size());
        more.constant = constant;
        for (int i = 0; i < size(); i++) {
            System.arraycopy(rows[i], 0, more.rows[i], 0, size());
            more.addPull(i, pull(i));
        }
        for (int k = 0; k < weights.size(); k++) {
            for (int i = 0; i < weights.get(k).length; i++) {
                more.rows[i][size() + k] = weights.get(k)[i];
            }
        }
        return more;
    }

    /** A copy of the first unknowns, with the others held at zero. */
    Quadratic first(int count) {
        Quadratic fewer = new Quadratic(count);
        fewer.constant = constant;
        for (int i = 0; i < count; i++) {
            System.arraycopy(rows[i], 0, fewer.rows[i], 0, count);
            fewer.addPull(i, pull(i));
        }
        return fewer;
    }

    /** What is left of the others once the first unknowns are integrated out. This one is used up. */
    Quadratic integrated(int count) {
        int size = size();
        Quadratic rest = new Quadratic(size - count);
        rest.constant = constant;
        for (int k = 0; k < count; k++) {
            double[] pivot = rows[k];
            rest.constant += Math.log(pivot[k]) - pivot[size] * pivot[size] / pivot[k];
            for (int i = k + 1; i < size; i++) {
                if (pivot[i] != 0) {
                    subtract(rows[i], pivot[i] / pivot[k], pivot, i);
                }
            }
        }
        for (int i = count; i < size; i++) {
            System.arraycopy(rows[i], count, rest.rows[i - count], 0, size - count + 1);
        }
        return rest;
    }

    private static void subtract(double[] row, double factor, double[] pivot, int from) {
        for (int j = from; j < row.length; j++) {
            row[j] -= factor * pivot[j];
        }
    }
}
