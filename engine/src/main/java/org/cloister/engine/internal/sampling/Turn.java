package org.cloister.engine.internal.sampling;

import java.util.List;

/**
 * One period of an angle's coordinate. A density that repeats for ever cannot be sampled, so it is multiplied by a
 * window with soft edges. The window's copies a period apart add up to one, so the wrapped angle keeps its density.
 */
record Turn(int coordinate, double period, double centre) {
    /** The width of an edge, in periods. A quarter of a period inside it, the window is 99.75% open. */
    private static final double EDGE = 1.0 / 24;

    /** With its edges as far from the modes as they can be, and the first mode inside. */
    static Turn around(int coordinate, double period, List<double[]> modes) {
        double first = modes.get(0)[coordinate];
        double[] ahead = modes.stream()
                .mapToDouble(mode -> (mode[coordinate] - first) / period)
                .map(turns -> turns - Math.floor(turns))
                .sorted()
                .toArray();
        double widest = 0;
        double edge = 0;
        for (int k = 0; k < ahead.length; k++) {
            double gap = (k + 1 < ahead.length ? ahead[k + 1] : 1) - ahead[k];
            edge = gap > widest ? ahead[k] + gap / 2 : edge;
            widest = Math.max(widest, gap);
        }
        return new Turn(coordinate, period, first + (edge - 0.5) * period);
    }

    void wrap(double[] point) {
        point[coordinate] -= period * Math.rint((point[coordinate] - centre) / period);
    }

    /** Returns −2 ln(window), up to a constant, and adds its gradient. It is the difference of two logistic curves. */
    double cost(double[] point, double[] gradient) {
        double turns = (point[coordinate] - centre) / period;
        double above = (turns - 0.5) / EDGE;
        double below = (-turns - 0.5) / EDGE;
        gradient[coordinate] += 2 * (1 / (1 + Math.exp(-above)) - 1 / (1 + Math.exp(-below))) / (EDGE * period);
        return 2 * (softRamp(above) + softRamp(below));
    }

    private static double softRamp(double x) {
        return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
    }
}
