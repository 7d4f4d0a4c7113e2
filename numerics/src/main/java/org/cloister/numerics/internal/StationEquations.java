package org.cloister.numerics.internal;

import java.util.Arrays;

/**
 * The normal equations of min Σ w·(r − x₁ − sign·x₂)² + ridge·Σ x² over a value x for each station. The sign is +1 for
 * log amplitudes and −1 for phases. Directions that the baselines leave free are not moved along.
 */
final class StationEquations {
    /** Beyond this, conjugate gradients, which take a few passes over the baselines, beat a factorization. */
    private static final int MOST_TO_FACTOR = 48;

    /** A pivot that has shrunk to this share, some 500 roundings, is zero: the data leave that unknown free. */
    private static final double SINGULAR = 1e-13;

    /** Conjugate gradients stop when the residual has shrunk to {@link #SINGULAR}, of which this is the square. */
    private static final double RESIDUAL_SQUARED = 1e-26;

    private final StationGraph graph;
    private final int size;
    private final double sign;
    private final double ridge;
    private final boolean direct;
    /** L of L·D·Lᵀ, row by row; or the four vectors of conjugate gradients. */
    private final double[] work;
    /** 1/D, or 1/diagonal; zero for a free direction. */
    private final double[] inverses;

    private double[] weights = {};

    /** Equations that are solved many times with the same weights are always worth factoring. */
    StationEquations(StationGraph graph, double sign, double ridge, boolean fixedWeights) {
        this.graph = graph;
        this.sign = sign;
        this.ridge = ridge;
        size = graph.stationCount();
        direct = fixedWeights || size <= MOST_TO_FACTOR;
        work = new double[direct ? size * size : 3 * size];
        inverses = new double[size];
    }

    /** Sets each baseline's w. The array must stay as it is while the equations are in use. */
    void weigh(double[] newWeights) {
        weights = newWeights;
        Arrays.fill(inverses, ridge);
        Arrays.fill(work, 0);
        for (int k = 0; k < graph.samples.length; k++) {
            int a = graph.first[k];
            int b = graph.second[k];
            inverses[a] += weights[k];
            inverses[b] += weights[k];
            if (direct) {
                work[Math.max(a, b) * size + Math.min(a, b)] += sign * weights[k];
            }
        }
        for (int row = 0; row < size; row++) {
            double pivot = direct ? eliminate(row) : inverses[row];
            inverses[row] = pivot > SINGULAR * inverses[row] ? 1 / pivot : 0;
        }
    }

    /** Replaces the right-hand side by the solution. */
    void solve(double[] x) {
        if (!direct) {
            iterate(x);
            return;
        }
        for (int row = 1; row < size; row++) {
            double sum = x[row];
            for (int column = 0; column < row; column++) {
                sum -= work[row * size + column] * x[column];
            }
            x[row] = sum;
        }
        for (int row = size - 1; row >= 0; row--) {
            double sum = x[row] * inverses[row];
            for (int below = row + 1; below < size; below++) {
                sum -= work[below * size + row] * x[below];
            }
            x[row] = sum;
        }
    }

    /** ln det over the directions that are not free; from the diagonal alone for a large graph, where that is close. */
    double logDeterminant() {
        return Arrays.stream(inverses)
                .filter(inverse -> inverse > 0)
                .map(inverse -> -Math.log(inverse))
                .sum();
    }

    /** The same for phases, leaving out the last station of each connected part, whose pivot is only rounding. */
    double logDeterminantOfDifferences() {
        int[] furthest = new int[size];
        for (int k = 0; k < graph.samples.length; k++) {
            int earlier = Math.min(graph.first[k], graph.second[k]);
            furthest[earlier] = Math.max(furthest[earlier], Math.max(graph.first[k], graph.second[k]));
        }
        double sum = 0;
        int reached = 0;
        for (int row = 0; row < size; row++) {
            reached = Math.max(reached, furthest[row]);
            sum -= reached > row && inverses[row] > 0 ? Math.log(inverses[row]) : 0;
        }
        return sum;
    }

    /** Turns a row into that of L, and returns its D. */
    private double eliminate(int row) {
        int start = row * size;
        for (int column = 1; column < row; column++) {
            double sum = work[start + column];
            for (int k = 0; k < column; k++) {
                sum -= work[start + k] * work[column * size + k];
            }
            work[start + column] = sum;
        }
        double pivot = inverses[row];
        for (int column = 0; column < row; column++) {
            double factor = work[start + column] * inverses[column];
            pivot -= factor * work[start + column];
            work[start + column] = factor;
        }
        return pivot;
    }

    /** Conjugate gradients scaled by the diagonal. The work array holds the residual, the direction and its product. */
    private void iterate(double[] x) {
        System.arraycopy(x, 0, work, 0, size);
        Arrays.fill(work, size, 2 * size, 0);
        Arrays.fill(x, 0, size, 0);
        double start = scaledResidual();
        double previous = start;
        double present = start;
        for (int pass = 0; pass < size && present > RESIDUAL_SQUARED * start; pass++) {
            for (int i = 0; i < size; i++) {
                work[size + i] = inverses[i] * work[i] + present / previous * work[size + i];
            }
            double curvature = multiplyDirection();
            if (!(curvature > SINGULAR * present)) {
                return;
            }
            for (int i = 0; i < size; i++) {
                x[i] += present / curvature * work[size + i];
                work[i] -= present / curvature * work[2 * size + i];
            }
            previous = present;
            present = scaledResidual();
        }
    }

    private double scaledResidual() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += inverses[i] * work[i] * work[i];
        }
        return sum;
    }

    private double multiplyDirection() {
        double curvature = 0;
        for (int i = 0; i < size; i++) {
            work[2 * size + i] = ridge * work[size + i];
            curvature += ridge * work[size + i] * work[size + i];
        }
        for (int k = 0; k < graph.samples.length; k++) {
            double value = work[size + graph.first[k]] + sign * work[size + graph.second[k]];
            work[2 * size + graph.first[k]] += weights[k] * value;
            work[2 * size + graph.second[k]] += sign * weights[k] * value;
            curvature += weights[k] * value * value;
        }
        return curvature;
    }
}
