package org.cloister.sky;

/**
 * The circle that blurs into a ring whose mean brightness peaks at a given radius. Blurring draws the peak inwards, by
 * σ²/2R for a thin ring.
 *
 * @param radius the circle's
 * @param byRidge its derivative by the peak's radius
 * @param bySigma its derivative by the blur's σ
 */
record Ridge(double radius, double byRidge, double bySigma) {
    /** From this (ridge/σ)² on, the thin ring's shift is good to 10⁻⁸ of the radius. */
    private static final double THIN = 1e4;

    /** Newton's method starts within 10%, and doubles the digits at each step. */
    private static final int STEPS = 5;

    /** The profile goes as exp(−r²/2σ²) · I₀(z) with z = rR/σ², so it peaks where r = R · A, with A = I₁(z)/I₀(z). */
    static Ridge at(double ridge, double sigma) {
        double ratio = ridge / sigma;
        double square = ratio * ratio;
        if (sigma == 0) {
            return new Ridge(ridge, 1, 0);
        } else if (square > THIN) {
            return new Ridge(ridge + sigma / (2 * ratio), 1 - 1 / (2 * square), 1 / ratio);
        } else if (square < 1 / (THIN * THIN)) {
            // The hole has just closed.
            return new Ridge(Math.sqrt(2) * sigma, 0, Math.sqrt(2));
        }
        // z · A = (ridge/σ)², whose slope by z is z (1 − A²).
        double z = Math.sqrt(square * (square + 2));
        double slope = 1;
        for (int step = 0; step < STEPS; step++) {
            double[] scaled = BesselOrders.scaledModified(z, 1);
            double a = scaled[1] / scaled[0];
            slope = z * (1 - a * a);
            z -= (z * a - square) / slope;
        }
        double byRidge = 2 / slope - z / square;
        return new Ridge(sigma * z / ratio, byRidge, z / ratio - ratio * byRidge);
    }
}
