package org.cloister.engine.internal.parts;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.sky.Buffers;

/** Turns the peaks of residual maps into spots with a flux, best first. */
final class Proposals {
    /** A spot, and the unreduced χ² that it should bring with all else held. */
    record Proposal(Spot spot, double cost) {}

    /** A point starts this many resolutions wide, where its width has a slope. */
    static final double LEAST_START_WIDTH = 0.2;

    /** A new spot starts with at most this share of the flux so far, since the terms are far from linear there. */
    private static final double MOST_SHARE = 0.7;

    private static final double LEAST_SHARE = 1e-6;

    /** The first guess of a flux is good to a few times, so the second stays within this factor of it. */
    private static final double MOST_CORRECTION = 10;

    private final Sight sight;
    private final SketchFit fit;
    private final SketchFit.Fitted from;
    private final VisibilityBuffer model;
    private final VisibilityBuffer gradient;
    private final double[] weights;

    Proposals(Sight sight, SketchFit fit, SketchFit.Fitted from) {
        this.sight = sight;
        this.fit = fit;
        this.from = from;
        model = Buffers.copyOf(fit.observe(from.sketch()));
        gradient = fit.misfit().gradientAt(model);
        weights = fit.misfit().weightsAt(model);
    }

    List<Proposal> from(ResidualMaps maps, Predicate<Spot> isWanted, int count) {
        double unit = Math.max(1, from.cost() / fit.misfit().count());
        return maps.peaks(model, gradient, isWanted, count).stream()
                .map(peak -> weigh(peak.spot()))
                .sorted(Comparator.comparingDouble(
                        each -> each.cost() + unit * Detection.costOfPlace(each.spot(), sight.resolution())))
                .toList();
    }

    /** One step on the rough curvature, and one on the parabola through where that led. */
    private Proposal weigh(Spot peak) {
        Spot spot = peak.withFwhm(Math.max(peak.fwhm(), LEAST_START_WIDTH * sight.resolution()));
        double total = from.sketch().flux();
        double least = LEAST_SHARE * total;
        VisibilityBuffer nudged = fit.observe(from.sketch().plus(spot.withFlux(least)));
        double slope = 0;
        double bend = Double.MIN_NORMAL;
        for (int i = 0; i < weights.length; i++) {
            double real = (nudged.real()[i] - model.real()[i]) / least;
            double imaginary = (nudged.imaginary()[i] - model.imaginary()[i]) / least;
            slope += real * gradient.real()[i] + imaginary * gradient.imaginary()[i];
            bend += weights[i] * (real * real + imaginary * imaginary);
        }
        double flux = Math.max(least, Math.min(MOST_SHARE * total, -slope / (2 * bend)));
        Proposal first = at(spot.withFlux(flux));
        double measured = (first.cost() - from.cost() - slope * flux) / (flux * flux);
        double better = Math.min(MOST_CORRECTION * flux, measured > 0 ? -slope / (2 * measured) : total);
        Proposal second = at(spot.withFlux(Math.max(flux / MOST_CORRECTION, Math.min(MOST_SHARE * total, better))));
        return second.cost() < first.cost() ? second : first;
    }

    private Proposal at(Spot spot) {
        return new Proposal(spot, fit.asItIs(from.sketch().plus(spot)).cost());
    }
}
