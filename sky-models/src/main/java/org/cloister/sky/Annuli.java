package org.cloister.sky;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cloister.api.sky.Canvas;

/** Draws a round shape as circles of points, so that a thin ring or a sharp limb costs no more than it covers. */
final class Annuli {
    /** However few pixels it covers: an edge is then placed to 1% of the span. */
    private static final int FEWEST_CIRCLES = 64;

    private static final int FEWEST_SPOKES = 256;

    private final Canvas canvas;
    private final double inner;
    private final int circles;
    private final double step;
    private final double[] angles;

    /** Between two radii, in radians. */
    Annuli(Canvas canvas, double inner, double outer) {
        this.canvas = canvas;
        this.inner = inner;
        circles = canvas.samplesAlong(outer - inner, FEWEST_CIRCLES);
        step = (outer - inner) / circles;
        int spokes = 4 * canvas.samplesAlong(Math.PI / 2 * outer, FEWEST_SPOKES / 4);
        angles = IntStream.range(0, spokes)
                .mapToDouble(i -> 2 * Math.PI * i / spokes)
                .toArray();
    }

    /** The position angle of each spoke. */
    double[] angles() {
        return angles;
    }

    /** How far apart the circles are. */
    double step() {
        return step;
    }

    /**
     * Draws unit flux.
     *
     * @param fluxAt for a circle's radius, its flux to any scale
     * @param patternAt for a circle's radius, its brightness at each spoke, with a mean of one
     */
    void draw(DoubleUnaryOperator fluxAt, DoubleFunction<double[]> patternAt) {
        double[] sines = Arrays.stream(angles).map(Math::sin).toArray();
        double[] cosines = Arrays.stream(angles).map(Math::cos).toArray();
        double[] fluxes = IntStream.range(0, circles)
                .mapToDouble(circle -> fluxAt.applyAsDouble(radius(circle)))
                .toArray();
        double total = Arrays.stream(fluxes).sum() * angles.length;
        for (int circle = 0; circle < circles; circle++) {
            double radius = radius(circle);
            double[] pattern = patternAt.apply(radius);
            for (int i = 0; i < angles.length; i++) {
                canvas.addPoint(radius * sines[i], radius * cosines[i], fluxes[circle] * pattern[i] / total);
            }
        }
    }

    private double radius(int circle) {
        return inner + (circle + 0.5) * step;
    }
}
