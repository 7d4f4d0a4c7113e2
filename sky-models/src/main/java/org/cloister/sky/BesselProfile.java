package org.cloister.sky;

import org.hipparchus.special.Gamma;

/**
 * Λ(x) = Γ(ν+1) · Jν(x)/(x/2)^ν and its derivatives, for one real order ν from 0 to 4. It is the visibility of a thin
 * circle for ν = 0, and of a disk that goes as μ^(2ν−2) otherwise. Good to 10⁻¹⁰. A library's Jν has no derivative by
 * the order, and allocates at each call.
 */
final class BesselProfile {
    /** Here the power series has lost as many digits to rounding as the asymptotic one can give. */
    private static final double SERIES_LIMIT = 12;

    private static final double NEGLIGIBLE = 1e-14;

    private final double order;

    /** The power series in x², and its derivative by the order. */
    private final double[] series = new double[termsAt(SERIES_LIMIT)];

    private final double[] seriesByOrder = new double[series.length];
    private final double logGamma;
    private final double digamma;

    private double value;
    private double slope;
    private double byOrder;

    BesselProfile(double order) {
        this.order = order;
        logGamma = Gamma.logGamma(order + 1);
        digamma = Gamma.digamma(order + 1);
        series[0] = 1;
        double harmonic = 0;
        for (int k = 1; k < series.length; k++) {
            double inverse = 1 / (order + k);
            harmonic += inverse;
            series[k] = -series[k - 1] * inverse / (4 * k);
            seriesByOrder[k] = -series[k] * harmonic;
        }
    }

    /** Evaluates at an x that is not negative. */
    void moveTo(double x) {
        if (x < SERIES_LIMIT) {
            sumPowers(x);
        } else {
            sumWaves(x);
        }
    }

    double value() {
        return value;
    }

    /** dΛ/dx. */
    double slope() {
        return slope;
    }

    /** dΛ/dν. */
    double byOrder() {
        return byOrder;
    }

    /** The first term left out is under 10⁻¹⁴. */
    private static int termsAt(double x) {
        return 9 + (int) (1.7 * x);
    }

    private void sumPowers(double x) {
        double square = x * x;
        double sum = 0;
        double bySquare = 0;
        double sumByOrder = 0;
        for (int k = termsAt(x) - 1; k >= 0; k--) {
            bySquare = bySquare * square + sum;
            sum = sum * square + series[k];
            sumByOrder = sumByOrder * square + seriesByOrder[k];
        }
        value = sum;
        slope = 2 * x * bySquare;
        byOrder = sumByOrder;
    }

    /** Hankel's expansion, Jν = √(2/πx) Σ tₖ cos(x − νπ/2 − π/4 + kπ/2), up to its smallest term at k = 2x. */
    private void sumWaves(double x) {
        double phase = x - (order + 0.5) * Math.PI / 2;
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        double term = 1;
        double termByOrder = 0;
        double sum = 0;
        double sumByX = 0;
        double sumByOrder = 0;
        for (int k = 0; k < 2 * x && Math.abs(term) + Math.abs(termByOrder) > NEGLIGIBLE; k++) {
            sum += term * cos;
            sumByX -= term * (sin + k * cos / x);
            sumByOrder += termByOrder * cos + term * sin * Math.PI / 2;
            double shrink = 1 / (8 * (k + 1) * x);
            double factor = (4 * order * order - (2 * k + 1) * (2 * k + 1)) * shrink;
            termByOrder = termByOrder * factor + term * 8 * order * shrink;
            term *= factor;
            double turned = -sin;
            sin = cos;
            cos = turned;
        }
        double logHalf = Math.log(x / 2);
        double envelope = Math.exp(logGamma - (order + 0.5) * logHalf) / Math.sqrt(Math.PI);
        value = envelope * sum;
        slope = envelope * sumByX - (order + 0.5) / x * value;
        byOrder = envelope * sumByOrder + (digamma - logHalf) * value;
    }
}
