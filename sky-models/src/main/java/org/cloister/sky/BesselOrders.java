package org.cloister.sky;

/** The Bessel functions of whole order, from zero to some highest, at one argument. */
final class BesselOrders {
    private final BesselProfile zeroth = new BesselProfile(0);
    private final int highest;
    private final double[] values;
    private double x;

    BesselOrders(int highest) {
        this.highest = highest;
        values = new double[Math.max(2, highest + 1)];
    }

    /** e⁻ᶻ · Iₘ(z) for m from zero to the highest. It takes about 6√z steps. */
    static double[] scaledModified(double z, int highest) {
        double[] scaled = new double[highest + 1];
        double ratio = 0;
        double tail = 0;
        for (int m = highest + 12 + (int) (6 * Math.sqrt(z)); m > 0; m--) {
            ratio = z / (2 * m + z * ratio);
            tail = ratio * (1 + tail);
            if (m <= highest) {
                scaled[m] = ratio;
            }
        }
        // I₀ + 2 Σ Iₘ = eᶻ.
        scaled[0] = 1 / (1 + 2 * tail);
        for (int m = 1; m <= highest; m++) {
            scaled[m] *= scaled[m - 1];
        }
        return scaled;
    }

    /** Evaluates Jₘ at an argument that is not negative. */
    void moveTo(double argument) {
        x = argument;
        zeroth.moveTo(x);
        values[0] = zeroth.value();
        values[1] = -zeroth.slope();
        // The recurrence is stable upwards while m < x, and beyond that only downwards, as the ratios Jₘ/Jₘ₋₁.
        int rising = Math.max(1, (int) Math.min(highest, x));
        for (int m = 1; m < rising; m++) {
            values[m + 1] = 2 * m / x * values[m] - values[m - 1];
        }
        if (rising < highest) {
            double ratio = 0;
            for (int m = 2 * highest + 8; m > rising; m--) {
                ratio = x / (2 * m - x * ratio);
                if (m <= highest) {
                    values[m] = ratio;
                }
            }
            for (int m = rising + 1; m <= highest; m++) {
                values[m] *= values[m - 1];
            }
        }
    }

    double value(int m) {
        return values[m];
    }

    /** dJₘ/dx. */
    double slope(int m) {
        if (m == 0) {
            return -values[1];
        }
        return x > 0 ? values[m - 1] - m * values[m] / x : values[m - 1] / 2;
    }
}
