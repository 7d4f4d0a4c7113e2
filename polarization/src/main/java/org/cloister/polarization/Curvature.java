package org.cloister.polarization;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.cloister.api.plugin.Objective;
import org.cloister.numerics.internal.Kernels;

/** H = 1 + W·Gᵀ·G·W: half the cost's curvature in the unknowns, and the inverse of their posterior's covariance. */
final class Curvature {
    /** The descent ends when a step lowers χ² by less than this, far within the errors. */
    private static final double SETTLED = 0.05;

    private static final int MOST_STEPS = 40;

    /** A step that does not lower the cost at 1/64 of its length is given up. */
    private static final int MOST_HALVINGS = 6;

    private final CompressedData data;
    private final double[] widening;
    private final DataCovariance covariance;

    /** W widens the prior that the data were compressed under to the one that whitens the unknowns now. */
    Curvature(CompressedData data, Unknowns unknowns, Priors priors) {
        this.data = data;
        widening = unknowns.widening(Priors.FIRST, priors);
        List<double[][]> parts = unknowns.groups().stream()
                .map(group -> data.covariance(group, i -> widening[i]))
                .toList();
        covariance = new DataCovariance(
                parts, DoubleStream.generate(() -> 1).limit(parts.size()).toArray());
    }

    double fittedCount() {
        return covariance.fittedCount();
    }

    /** The standard deviation of one unknown, whatever the others are. */
    double sigma(int unknown) {
        double[] seen = covariance.whiten(data.rows().stream()
                .mapToDouble(row -> row[unknown] * widening[unknown])
                .toArray());
        return Math.sqrt(Math.max(0, 1 - Kernels.BEST.dot(seen, seen)));
    }

    /**
     * Minimizes the cost by conjugate gradients that H preconditions. They cross the valleys in which leakage mimics
     * polarisation in a few steps, where plain descent takes thousands.
     */
    double[] minimize(Objective objective, double[] start) {
        Kernels kernels = Kernels.BEST;
        double[] point = start.clone();
        double[] gradient = new double[point.length];
        double cost = objective.evaluate(point, gradient);
        double[] direction = new double[point.length];
        double[] earlier = new double[point.length];
        double earlierFall = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] newton = solve(gradient);
            double fall = kernels.dot(newton, gradient);
            double memory = Math.max(0, (fall - kernels.dot(newton, earlier)) / earlierFall);
            memory = memory * kernels.dot(direction, gradient) < fall / 2 ? memory : 0;
            for (int i = 0; i < point.length; i++) {
                direction[i] = memory * direction[i] - newton[i] / 2;
            }
            earlier = gradient.clone();
            earlierFall = fall;
            double lowered = advance(objective, point, cost, gradient, direction);
            if (cost - lowered < SETTLED) {
                break;
            }
            cost = lowered;
        }
        return point;
    }

    /** Moves the point and its gradient to about the lowest cost along a direction, and returns that cost. */
    private static double advance(
            Objective objective, double[] point, double cost, double[] gradient, double[] direction) {
        double slope = Kernels.BEST.dot(gradient, direction);
        double[] moved = new double[point.length];
        double[] there = new double[point.length];
        Kernels.BEST.addScaled(point, 1, direction, moved);
        double bend = objective.evaluate(moved, there) - cost - slope;
        double length = bend > 0 ? -slope / (2 * bend) : 1;
        for (int halving = 0; halving <= MOST_HALVINGS; halving++, length /= 2) {
            Kernels.BEST.addScaled(point, length, direction, moved);
            double lowered = objective.evaluate(moved, there);
            if (lowered < cost) {
                System.arraycopy(moved, 0, point, 0, point.length);
                System.arraycopy(there, 0, gradient, 0, point.length);
                return lowered;
            }
        }
        return cost;
    }

    /** H⁻¹·vector = vector − W·Gᵀ·B⁻¹·G·W·vector. */
    private double[] solve(double[] vector) {
        double[] widened = new double[vector.length];
        Arrays.setAll(widened, i -> widening[i] * vector[i]);
        double[] weights = covariance.solve(data.rows().stream()
                .mapToDouble(row -> Kernels.BEST.dot(row, widened))
                .toArray());
        double[] back = new double[vector.length];
        for (int k = 0; k < weights.length; k++) {
            Kernels.BEST.addScaled(back, weights[k], data.rows().get(k), back);
        }
        Arrays.setAll(back, i -> vector[i] - widening[i] * back[i]);
        return back;
    }
}
