package org.cloister.engine.internal.parts;

import java.util.stream.IntStream;
import org.cloister.api.internal.FitQuality;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.averaging.Baselines;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.engine.internal.sky.Displacement;
import org.cloister.numerics.internal.Statistics;

/**
 * The factor by which a model's residuals overstate the evidence for a spot, and at least one. Errors that stay with a
 * baseline add up over time as a source does. It is measured in two ways, and the larger counts.
 */
final class Roughness {
    /** The scatter of a map is measured at so many places, which gives it to a tenth. */
    private static final int PLACES = 48;

    /** They lie between these distances from a spot, in its width or in resolutions: clear of it, yet nearby. */
    private static final double NEAREST = 1;

    private static final double FURTHEST = 4;

    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    /** The squared length of a complex Gaussian has this median over its variance in each part: 2 ln 2. */
    private static final double MEDIAN_SQUARE = 2 * Math.log(2);

    /** Gains take up about a third of a baseline's own error, which the residuals then lack. */
    private static final double BEFORE_GAINS = 1.5;

    private final Sight sight;
    private final VisibilityBuffer model;
    private final VisibilityBuffer gradient;
    private final double[] weights;

    /** The variance of a fractional error that stays with a baseline. */
    private final double lastingVariance;

    Roughness(Sight sight, Misfit misfit, VisibilityBuffer model) {
        this.sight = sight;
        this.model = Buffers.copyOf(model);
        gradient = misfit.gradientAt(model);
        weights = misfit.weightsAt(model);
        VisibilityBuffer pulls = byBaseline(gradient);
        double[] precisions = byBaseline(weighted(model)).real();
        double typical = Statistics.median(IntStream.range(0, precisions.length)
                .filter(k -> precisions[k] > 0)
                .mapToDouble(k -> (power(pulls, k) / 4 / precisions[k] / MEDIAN_SQUARE - 1) / precisions[k])
                .toArray());
        lastingVariance = typical > 0 ? Math.min(BEFORE_GAINS * typical, Math.pow(FitQuality.MOST_NON_CLOSING, 2)) : 0;
    }

    double at(Spot spot) {
        double[] tapers = new double[gradient.size()];
        sight.taper(spot.fwhm(), tapers);
        Displacement place = sight.newDisplacement(0);
        return Math.max(ofMapAround(spot, tapers, place), ofLastingErrors(spot, tapers, place));
    }

    /** The variance of the map nearby, over what the same residuals would give if they were independent. */
    private double ofMapAround(Spot spot, double[] tapers, Displacement place) {
        double width = Math.max(sight.resolution(), spot.fwhm());
        double found = 0;
        double expected = Double.MIN_NORMAL;
        for (int k = 0; k < PLACES; k++) {
            double radius = width * (NEAREST + (FURTHEST - NEAREST) * k / PLACES);
            place.moveTo(
                    spot.east() + radius * Math.cos(k * GOLDEN_ANGLE),
                    spot.north() + radius * Math.sin(k * GOLDEN_ANGLE));
            double sum = 0;
            for (int i = 0; i < tapers.length; i++) {
                double pull =
                        tapers[i] * (gradient.real()[i] * place.real(i) + gradient.imaginary()[i] * place.imaginary(i));
                sum += pull;
                expected += pull * pull;
            }
            found += sum * sum;
        }
        return found / expected;
    }

    /** A wide spot near the core changes a few short baselines by a steady factor, just as their own errors do. */
    private double ofLastingErrors(Spot spot, double[] tapers, Displacement place) {
        place.moveTo(spot.east(), spot.north());
        VisibilityBuffer unit = new VisibilityBuffer(tapers.length);
        for (int i = 0; i < tapers.length; i++) {
            unit.add(i, tapers[i] * place.real(i), tapers[i] * place.imaginary(i));
        }
        VisibilityBuffer overlaps = byBaseline(weighted(unit));
        return 1
                + lastingVariance
                        * Buffers.dot(overlaps, overlaps)
                        / (Buffers.dot(weighted(unit), unit) + Double.MIN_NORMAL);
    }

    /** Σ value · conj(model) over each baseline's samples. */
    private VisibilityBuffer byBaseline(VisibilityBuffer values) {
        Baselines baselines = sight.baselines();
        VisibilityBuffer sums = new VisibilityBuffer(baselines.count());
        for (int i = 0; i < weights.length; i++) {
            sums.add(
                    baselines.of(i),
                    values.real()[i] * model.real()[i] + values.imaginary()[i] * model.imaginary()[i],
                    values.imaginary()[i] * model.real()[i] - values.real()[i] * model.imaginary()[i]);
        }
        return sums;
    }

    private VisibilityBuffer weighted(VisibilityBuffer values) {
        VisibilityBuffer weighted = new VisibilityBuffer(weights.length);
        for (int i = 0; i < weights.length; i++) {
            weighted.add(i, weights[i] * values.real()[i], weights[i] * values.imaginary()[i]);
        }
        return weighted;
    }

    private static double power(VisibilityBuffer values, int index) {
        return values.real()[index] * values.real()[index] + values.imaginary()[index] * values.imaginary()[index];
    }
}
