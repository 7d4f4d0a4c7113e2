package org.cloister.api.plugin;

/** How badly model visibilities M fit the data, as a reduced χ². */
public interface DataTerm {
    /**
     * Returns weight · χ², and adds weight · (∂χ²/∂Re M + i ∂χ²/∂Im M) to the gradient. The result depends on the
     * model alone, which must be left as it is.
     */
    double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient);

    /** The number of measurements that χ² is averaged over. Terms are weighted against each other by it. */
    int count();

    /**
     * The number of real numbers that χ² is the mean of: twice the {@link #count} if the measurements are complex. This
     * times χ² is the sum of squares that a recipe with {@code weighting = "none"} minimizes.
     */
    default int realCount() {
        return count();
    }

    /**
     * Whether {@link #realCount} times χ² is −2 ln(likelihood) up to a constant, which it is not if the term ignores
     * correlations among its measurements. Error bars and samples are given only where every term promises it.
     */
    default boolean isLikelihood() {
        return false;
    }

    /**
     * Data minus model in units of σ, such that their mean square is χ². A complex measurement gives two, the real
     * part first. A term that has no residuals returns none.
     */
    default double[] residuals(VisibilityBuffer model) {
        return new double[0];
    }
}
