package org.cloister.api.internal;

/** What a reduced χ² means, wherever one is judged. Its square root is how many σ the data miss the model by. */
public final class FitQuality {
    /** Below this the data miss by under σ/2: the noise is overstated, or the model has more freedom than the data. */
    public static final double TOO_GOOD = 0.25;

    /** Above this a search tries again. Another try costs only time, so it starts well before a fit is called poor. */
    public static final double WORTH_ANOTHER_TRY = 1.5;

    /** Above this a fit is poor. Real noise is seldom stated to better than 40%, which doubles χ². */
    public static final double POOR = 2;

    /** Above this the data miss by over 2σ on average, and the model is not to be relied on. */
    public static final double FAILED = 4;

    /** Errors that do not close are 1 to 3% of an amplitude in real arrays, so a higher floor stands for a misfit. */
    public static final double MOST_NON_CLOSING = 0.03;

    /** A χ² strays so many of its standard deviations by chance. */
    private static final double CHANCE_SIGMAS = 2;

    private FitQuality() {}

    /** The largest unreduced χ² that chance explains, for so many degrees of freedom. */
    public static double mostByChance(int freedom) {
        return freedom + CHANCE_SIGMAS * Math.sqrt(2.0 * freedom);
    }
}
