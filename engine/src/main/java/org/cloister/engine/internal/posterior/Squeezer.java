package org.cloister.engine.internal.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.cloister.api.plugin.Objective;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.numerics.internal.Kernels;

/**
 * Makes a {@link Whitening} from a density's mean Hessian at some points. An image's prior has a width of one already,
 * and its data narrow only so many directions, by up to thousands of times. Each is found by power iteration, and is
 * squeezed out before the next is looked for.
 */
final class Squeezer {
    /** A direction with less curvature than this beyond the prior's is not worth its products in each gradient. */
    private static final double LEAST_CURVATURE = 4;

    /** Beyond these the whitening would take most of a gradient's time, or over 32 MB for each chain. */
    private static final int MOST_DIRECTIONS = 600;

    private static final int MOST_VALUES = 4_000_000;

    /** A vector that the Hessian turns by under 45° is near enough to one of its own. */
    private static final double ALIGNED = 0.7;

    /** Enough for a direction to stand out that has twice the curvature of thousands of others. */
    private static final int MOST_ITERATIONS = 6;

    /** Differences are taken over this share of the density's width. */
    private static final double PROBE = 0.1;

    /** That of data with a signal-to-noise of a thousand, to assume until one has been measured. */
    private static final double FIRST_CURVATURE = 1e6;

    private final Objective density;
    private final List<double[]> points;
    private final List<double[]> gradients;
    private final Progress progress;
    private final Whitening whitening;
    private double curvature = FIRST_CURVATURE;

    /** The last point becomes the origin. */
    Squeezer(Objective density, List<double[]> points, Progress progress) {
        this.density = density;
        this.points = points;
        this.progress = progress;
        gradients = points.stream().map(this::gradientAt).toList();
        whitening = new Whitening(points.get(points.size() - 1));
    }

    Whitening whitening(RandomGenerator random) {
        int most = Math.min(MOST_DIRECTIONS, MOST_VALUES / whitening.size());
        while (whitening.rank() < most && squeezeNext(random)) {
            progress.stopIfCancelled();
        }
        return whitening;
    }

    /** False if no narrow direction is left. */
    private boolean squeezeNext(RandomGenerator random) {
        double[] way = new double[whitening.size()];
        Arrays.setAll(way, i -> random.nextGaussian());
        normalize(way);
        double length = 0;
        double cosine = 0;
        for (int i = 0; i < MOST_ITERATIONS && !(cosine > ALIGNED && length > LEAST_CURVATURE); i++) {
            double[] bent = bend(way);
            length = normalize(bent);
            cosine = Math.abs(Kernels.BEST.dot(bent, way));
            way = bent;
        }
        if (!(length > LEAST_CURVATURE && Double.isFinite(length))) {
            return false;
        }
        // With g = A·v, a matrix A that is nowhere negative holds at least g·gᵀ/(vᵀ·g).
        curvature = length / Math.max(ALIGNED, cosine);
        whitening.squeeze(way, curvature);
        return true;
    }

    /** A·way, where 1 + A is the Hessian of −ln(density) in the coordinates so far. */
    private double[] bend(double[] way) {
        double step = PROBE / Math.sqrt(1 + curvature);
        double[] move = whitening.moveOf(way);
        double[] moved = new double[way.length];
        double[] sum = new double[way.length];
        for (int k = 0; k < points.size(); k++) {
            Kernels.BEST.addScaled(points.get(k), step, move, moved);
            double[] change = gradientAt(moved);
            Kernels.BEST.addScaled(change, -1, gradients.get(k), change);
            Kernels.BEST.addScaled(sum, 1 / (2 * step * points.size()), change, sum);
        }
        whitening.pullBack(sum);
        Kernels.BEST.addScaled(sum, -1, way, sum);
        return sum;
    }

    private double[] gradientAt(double[] point) {
        double[] gradient = new double[point.length];
        density.evaluate(point, gradient);
        return gradient;
    }

    /** Returns the length that it had. */
    private static double normalize(double[] vector) {
        double length = Math.sqrt(Kernels.BEST.dot(vector, vector));
        Arrays.setAll(vector, i -> vector[i] / length);
        return length;
    }
}
