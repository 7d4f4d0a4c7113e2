package org.cloister.api.data;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.Arrays;

/** The four hands of a builder's rows. */
final class HandRows {
    /** A row's own 96 bytes, the room to grow, and its sorted copy. */
    static final double PEAK_BYTES_PER_ROW = 290;

    private double[] real = {};
    private double[] imaginary = {};
    private double[] sigma = {};

    /** Rows start with every hand missing. */
    void growTo(int rows) {
        int known = sigma.length;
        real = Arrays.copyOf(real, HANDS * rows);
        imaginary = Arrays.copyOf(imaginary, HANDS * rows);
        sigma = Arrays.copyOf(sigma, HANDS * rows);
        Arrays.fill(sigma, known, sigma.length, Double.POSITIVE_INFINITY);
    }

    void clear() {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        Arrays.fill(sigma, Double.POSITIVE_INFINITY);
    }

    void set(int row, int hand, double realPart, double imaginaryPart, double noise) {
        real[HANDS * row + hand] = realPart;
        imaginary[HANDS * row + hand] = imaginaryPart;
        sigma[HANDS * row + hand] = noise;
    }

    /** Averages each hand by its own weights. A copy of a measurement does not lower its noise. */
    void averageInto(int target, int row) {
        for (int hand = 0; hand < HANDS; hand++) {
            int to = HANDS * target + hand;
            int from = HANDS * row + hand;
            boolean isCopy = real[from] == real[to] && imaginary[from] == imaginary[to] && Double.isFinite(sigma[to]);
            if (Double.isFinite(sigma[from]) && !isCopy) {
                double ratio = sigma[from] / sigma[to];
                double share = 1 / (1 + ratio * ratio);
                real[to] += share * (real[from] - real[to]);
                imaginary[to] += share * (imaginary[from] - imaginary[to]);
                sigma[to] = sigma[from] * Math.sqrt(share);
            }
        }
    }

    /** The table whose samples are these rows. */
    Correlations table(int[] rows) {
        return new Correlations(real, imaginary, sigma, 0).select(rows);
    }
}
