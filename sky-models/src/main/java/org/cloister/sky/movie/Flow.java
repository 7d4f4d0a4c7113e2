package org.cloister.sky.movie;

import java.util.Arrays;

/**
 * A steady motion that carries a pattern across the sky. Places are in resolutions from the middle of the field, and
 * time is a phase: the share of the data's span since its middle.
 */
enum Flow {
    /**
     * Round a centre, on ellipses of one shape. Its values are the turns in the span, from north through east; the
     * centre's east and north; and the two parts of the ellipticity.
     */
    ORBIT(5, 4) {
        @Override
        double[] origin(double[] values, double phase) {
            double cos = Math.cos(2 * Math.PI * values[0] * phase);
            double sin = Math.sin(2 * Math.PI * values[0] * phase);
            // The stretch [[1 + a, b], [b, 1 − a]] makes the ellipses round, and the turn is then undone.
            double a = values[3];
            double b = values[4];
            double[] map = {
                cos * (1 + a) - sin * b, cos * b - sin * (1 - a), 0, sin * (1 + a) + cos * b, sin * b + cos * (1 - a), 0
            };
            map[2] = values[1] - map[0] * values[1] - map[1] * values[2];
            map[5] = values[2] - map[3] * values[1] - map[4] * values[2];
            return map;
        }

        @Override
        double priorCost(double[] values, double weight, double[] gradient) {
            double precision = weight / (ELLIPTICITY * ELLIPTICITY);
            gradient[3] += 2 * precision * values[3];
            gradient[4] += 2 * precision * values[4];
            return precision * (values[3] * values[3] + values[4] * values[4]);
        }

        @Override
        double steps(double[] values) {
            return STEPS_PER_TURN * Math.abs(values[0]);
        }
    },

    /** Along a line. Its values are how far it goes in the span, to the east and to the north. */
    DRIFT(2, 0) {
        @Override
        double[] origin(double[] values, double phase) {
            return new double[] {1, 0, -values[0] * phase, 0, 1, -values[1] * phase};
        }

        @Override
        double steps(double[] values) {
            return STEPS_PER_TURN / (2 * Math.PI) * Math.hypot(values[0], values[1]);
        }
    };

    /** An orbit that is tilted by 50° is one standard deviation from a circle. */
    private static final double ELLIPTICITY = 0.2;

    /** A spot one resolution from the centre then moves a quarter of a resolution in a step. */
    private static final double STEPS_PER_TURN = 24;

    /** The map is six smooth numbers of order one, whose central differences are good to about ten digits. */
    private static final double NUDGE = 1e-6;

    private final int valueCount;
    private final int pathCount;

    Flow(int valueCount, int pathCount) {
        this.valueCount = valueCount;
        this.pathCount = pathCount;
    }

    int valueCount() {
        return valueCount;
    }

    /** How many of the values, at their end, say where the paths lie, and not how fast they are travelled. */
    int pathCount() {
        return pathCount;
    }

    /** The affine map from a place on the sky to where its light lies in the pattern, as two rows of three. */
    abstract double[] origin(double[] values, double phase);

    /** How many steps from frame to frame the span needs, for a blend of two frames to look like one. */
    abstract double steps(double[] values);

    /** The share of the span in which a pattern moves by about its own size: half a turn, or three resolutions. */
    double crossing(double[] values) {
        return STEPS_PER_TURN / 2 / steps(values);
    }

    double priorCost(double[] values, double weight, double[] gradient) {
        return 0;
    }

    /** The chain rule of {@link #origin}, which adds to the gradient. */
    void pullBack(double[] values, double phase, double[] mapGradient, double[] gradient) {
        double[] nudged = Arrays.copyOf(values, valueCount);
        for (int p = 0; p < valueCount; p++) {
            nudged[p] = values[p] + NUDGE;
            double[] above = origin(nudged, phase);
            nudged[p] = values[p] - NUDGE;
            double[] below = origin(nudged, phase);
            nudged[p] = values[p];
            for (int i = 0; i < above.length; i++) {
                gradient[p] += mapGradient[i] * (above[i] - below[i]) / (2 * NUDGE);
            }
        }
    }
}
