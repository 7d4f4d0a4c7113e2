package org.cloister.engine.internal.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.plugin.Objective;
import org.cloister.numerics.internal.Kernels;

/**
 * Coordinates y in which a density is no narrower than about one: x = origin + F₁·F₂·…·y. Each F = 1 − w·wᵀ shrinks one
 * direction. They need not be orthogonal, so each may mend what those before it left.
 */
final class Whitening {
    private final double[] origin;
    private final List<double[]> factors = new ArrayList<>();

    Whitening(double[] origin) {
        this.origin = origin.clone();
    }

    static Whitening ofRows(double[][] rows) {
        Whitening whitening = new Whitening(rows[0]);
        whitening.factors.addAll(Arrays.asList(rows).subList(1, rows.length));
        return whitening;
    }

    double[][] toRows() {
        return Stream.concat(Stream.of(origin), factors.stream()).toArray(double[][]::new);
    }

    int size() {
        return origin.length;
    }

    int rank() {
        return factors.size();
    }

    /** Takes out a curvature, beyond one, along a unit vector of the coordinates so far. */
    void squeeze(double[] way, double curvature) {
        double length = Math.sqrt(1 - 1 / Math.sqrt(1 + curvature));
        factors.add(Arrays.stream(way).map(each -> length * each).toArray());
    }

    /** The x of a y, in a new array. */
    double[] pointOf(double[] white) {
        double[] point = moveOf(white);
        Kernels.BEST.addScaled(point, 1, origin, point);
        return point;
    }

    /** The change in x that a change in y makes, in a new array. */
    double[] moveOf(double[] white) {
        double[] move = white.clone();
        apply(move, rank() - 1, -1);
        return move;
    }

    /** Turns a gradient by x into one by y. */
    void pullBack(double[] gradient) {
        apply(gradient, 0, 1);
    }

    /** A density of x, as one of y. */
    Objective of(Objective density) {
        return (white, gradient) -> {
            double cost = density.evaluate(pointOf(white), gradient);
            pullBack(gradient);
            return cost;
        };
    }

    /** Applies every factor, from one on and by a stride. */
    private void apply(double[] vector, int first, int stride) {
        double share = rank() == 0 ? 0 : Kernels.BEST.dot(vector, factors.get(first));
        for (int done = 1; done <= rank(); done++) {
            int index = first + (done - 1) * stride;
            double[] next = factors.get(done < rank() ? index + stride : index);
            share = Kernels.BEST.addScaledThenDot(vector, -share, factors.get(index), next);
        }
    }
}
