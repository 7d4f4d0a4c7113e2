package org.cloister.evaluation.simulation;

/** A uniform disk with a radius in radians. */
record Disk(double radius) implements Component {
    /** The integral's cost grows with x, and from here the asymptotic form is good to two parts in 10⁷. */
    private static final double ASYMPTOTIC_ARGUMENT = 1000;

    /** 2·J₁(x)/x = (2/π) ∫₀^π sin²t · cos(x cos t) dt, on which the midpoint rule converges exponentially. */
    @Override
    public double visibility(double u, double v) {
        double x = 2 * Math.PI * radius * Math.hypot(u, v);
        if (x > ASYMPTOTIC_ARGUMENT) {
            return 2 / x * Math.sqrt(2 / (Math.PI * x)) * Math.cos(x - 0.75 * Math.PI + 0.375 / x);
        }
        // The integrand has x/π turns. This gives each about three points on average, and small x a few more.
        int steps = 16 + (int) x;
        double sum = 0;
        for (int i = 0; i < steps; i++) {
            double cos = Math.cos(Math.PI * (i + 0.5) / steps);
            sum += (1 - cos * cos) * Math.cos(x * cos);
        }
        return 2 * sum / steps;
    }

    /** The edge is a ramp one pixel wide, which is close to the share of the pixel that the disk covers. */
    @Override
    public double brightness(double east, double north, double pixel) {
        double inside = (Math.max(radius, pixel / 2) - Math.hypot(east, north)) / pixel;
        return Math.max(0, Math.min(1, inside + 0.5));
    }

    @Override
    public double reach() {
        return radius;
    }

    @Override
    public double detail() {
        return radius / 4;
    }
}
