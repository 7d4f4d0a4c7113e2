package org.cloister.engine;

import java.util.List;
import java.util.stream.Collectors;

/** How well an image fits one data term. */
public final class TermFit {
    private final String term;
    private final double chiSquared;
    private final int count;

    TermFit(String term, double chiSquared, int count) {
        this.term = term;
        this.chiSquared = chiSquared;
        this.count = count;
    }

    public String term() {
        return term;
    }

    /** The reduced χ²: near 1 for a fit to the noise. */
    public double chiSquared() {
        return chiSquared;
    }

    /** The number of measurements that it is averaged over. */
    public int count() {
        return count;
    }

    /** Several terms as one, weighted by their counts. */
    static TermFit together(List<TermFit> fits) {
        int total = fits.stream().mapToInt(TermFit::count).sum();
        return new TermFit(
                fits.stream().map(TermFit::term).collect(Collectors.joining("+")),
                fits.stream().mapToDouble(fit -> fit.chiSquared * fit.count).sum() / total,
                total);
    }

    /** Whether it is within 10% and one standard deviation of the best fit to the same data. */
    boolean isAsGoodAs(TermFit best) {
        return chiSquared <= best.chiSquared + Math.max(best.chiSquared, 0.5) * (0.1 + Math.sqrt(2.0 / count));
    }
}
