package org.cloister.engine.internal.objective;

import java.util.List;
import java.util.stream.Collectors;

/** A data term's reduced χ², and the number of measurements that it is averaged over. */
public record ChiSquared(String term, double reduced, int count) {
    /** Fits that stop at different points of one basin differ by about this share of χ². */
    private static final double CONVERGENCE_SLACK = 0.1;

    /** A χ² below this has fitted the noise, and must not make the margin shrink with it. */
    private static final double LEAST_BELIEVED = 0.5;

    /** Several terms as one, weighted by their counts. */
    public static ChiSquared together(List<ChiSquared> fits) {
        int total = fits.stream().mapToInt(ChiSquared::count).sum();
        return new ChiSquared(
                fits.stream().map(ChiSquared::term).collect(Collectors.joining("+")),
                fits.stream().mapToDouble(fit -> fit.reduced * fit.count).sum() / total,
                total);
    }

    /** Whether it is within the slack and one standard deviation of the best fit to the same data. */
    public boolean isAsGoodAs(ChiSquared best) {
        return reduced
                <= best.reduced + Math.max(best.reduced, LEAST_BELIEVED) * (CONVERGENCE_SLACK + Math.sqrt(2.0 / count));
    }
}
