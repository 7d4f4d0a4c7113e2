package org.cloister.engine.internal.posterior;

import org.cloister.api.data.Samples;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.sky.Buffers;

/**
 * Holds what the data leave free, and what a chain would otherwise wander along. The sky is held where it best overlaps
 * a reference, so that the draws are aligned as they are made. The cost is the square of the shift between the two, to
 * first order, which is linear in the sky.
 */
final class Gauge implements DataTerm {
    /** In resolutions. It turns the longest baseline's phase by 4°, which blurs nothing. */
    private static final double SHIFT_SIGMA = 0.01;

    private final VisibilityBuffer east;
    private final VisibilityBuffer north;

    Gauge(Samples samples, VisibilityBuffer reference) {
        east = turning(samples, reference, true);
        north = turning(samples, reference, false);
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        return weight * (hold(east, model, weight, gradient) + hold(north, model, weight, gradient));
    }

    @Override
    public int count() {
        return 1;
    }

    @Override
    public boolean isLikelihood() {
        return true;
    }

    private static double hold(VisibilityBuffer way, VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        double sigmas = Buffers.dot(way, model);
        for (int i = 0; i < way.size(); i++) {
            gradient.add(i, 2 * weight * sigmas * way.real()[i], 2 * weight * sigmas * way.imaginary()[i]);
        }
        return sigmas * sigmas;
    }

    /** How the reference changes with a shift, scaled so that its product with a model is that shift in sigmas. */
    private static VisibilityBuffer turning(Samples samples, VisibilityBuffer reference, boolean isEast) {
        VisibilityBuffer change = new VisibilityBuffer(reference.size());
        for (int i = 0; i < change.size(); i++) {
            double turn =
                    2 * Math.PI * SHIFT_SIGMA * (isEast ? samples.u(i) : samples.v(i)) / samples.longestBaseline();
            change.add(i, -turn * reference.imaginary()[i], turn * reference.real()[i]);
        }
        double square = Math.max(Double.MIN_NORMAL, Buffers.dot(change, change));
        VisibilityBuffer scaled = new VisibilityBuffer(change.size());
        for (int i = 0; i < change.size(); i++) {
            scaled.add(i, change.real()[i] / square, change.imaginary()[i] / square);
        }
        return scaled;
    }
}
