package org.cloister.engine.internal.fit;

import java.util.List;
import java.util.Optional;
import org.cloister.engine.internal.recipe.Settings;

/**
 * A factor on the stated smearing that fits much better than one. Spectrographs often state a pixel's width for a
 * channel's, and simulations state widths that they do not apply.
 *
 * @param sigmas how much better it fits
 */
public record SmearingFactor(double factor, double sigmas) {
    /** Errors that are shared among channels make a smaller gain common. */
    private static final double LEAST_SIGMAS = 5;

    /** The factor moves from one in such steps for as long as that helps, and then in shorter ones. */
    private static final List<Double> STEPS = List.of(1.0, 0.5, 0.2, 0.1);

    private static final double MOST_FACTOR = 5;

    /** The surface has a factor of one. */
    static Optional<SmearingFactor> find(CostSurface stated, TrialSky minimum) {
        double none = stated.with(Settings.SMEARING, 0.0).cost().of(minimum).cost();
        if (Math.abs(none - minimum.cost()) < stated.roughness(minimum)) {
            return Optional.empty();
        }
        double factor = 1;
        TrialSky best = minimum;
        for (double length : STEPS) {
            double from = factor;
            for (double step : List.of(length, -length)) {
                for (double next = tenths(from + step); next >= 0 && next <= MOST_FACTOR; next = tenths(next + step)) {
                    TrialSky there = stated.with(Settings.SMEARING, next)
                            .descend(List.of(best))
                            .get(0);
                    if (!(there.cost() < best.cost())) {
                        break;
                    }
                    factor = next;
                    best = there;
                }
            }
            if (sigmas(stated, minimum, best) < LEAST_SIGMAS / 2 && length < 1) {
                return Optional.empty();
            }
        }
        return Optional.of(new SmearingFactor(factor, sigmas(stated, minimum, best)))
                .filter(found -> found.sigmas() >= LEAST_SIGMAS);
    }

    private static double sigmas(CostSurface surface, TrialSky worse, TrialSky better) {
        return Math.sqrt(worse.cost() - better.cost()) / surface.noiseOf(better);
    }

    private static double tenths(double value) {
        return Math.rint(10 * value) / 10;
    }
}
