package org.cloister.engine.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a user should know before trusting some draws, and what to try. */
public final class Doubts {
    /** Beyond this the chains are in different places, and more draws alone seldom bring them together. */
    private static final double FAR_APART = 1.2;

    /** Trajectories that are cut short only cost time, so a few are not worth a word. */
    private static final double MANY_CUT_SHORT = 0.1;

    /** A mode lighter than this hardly changes a 95% interval. */
    public static final double WEIGHTY = 0.01;

    private Doubts() {}

    public static List<String> about(Draws draws) {
        Draws.Tally tally = draws.tally();
        int all = tally.chains() * tally.draws();
        List<String> doubts = new ArrayList<>();
        if (!draws.agreement().isGood()) {
            doubts.add(ofAgreement(draws.agreement(), tally));
        }
        if (tally.divergent() > 0) {
            doubts.add(format(
                    "%d of %d draws diverged: the sampler could not follow the posterior there, so the errors may be "
                            + "too small. Bound or fix what the data hardly constrain, or take smaller steps, as with "
                            + "--sampler 'auto(acceptance=0.95)'",
                    tally.divergent(), all));
        }
        if (tally.cutShort() > MANY_CUT_SHORT * all) {
            doubts.add(format(
                    "%d of %d draws reached the longest path that the sampler allows, which is slow but not wrong. "
                            + "Try a longer --warm-up, or fix a parameter that trades off against another",
                    tally.cutShort(), all));
        }
        if (draws.modes().size() > 1 && draws.modes().get(0).weight() < 1 - WEIGHTY) {
            doubts.add(format(
                    "the posterior has %d separate modes, and the main one holds only %.0f%% of it. The values and "
                            + "errors are that mode's; the samples and the intervals cover them all",
                    draws.modes().size(), 100 * draws.modes().get(0).weight()));
        }
        if (!draws.modes().isEmpty() && draws.modes().get(0).number() != 0) {
            doubts.add("the posterior's main mode is not the best fit's. The values, errors and picture are that "
                    + "wider mode's, but the rivals and any companion are measured from the best fit");
        }
        return doubts;
    }

    private static String ofAgreement(Agreement agreement, Draws.Tally tally) {
        String more = tally.isOutOfTime()
                ? "The time budget ran out; --resume goes on from here"
                : format("Draw more, as with --resume --draws %d", 4 * tally.draws());
        if (agreement.rHat() < agreement.rHatAsked()) {
            return format(
                    "the draws are worth only %.0f independent ones for %s, where %d are wanted, so the errors and "
                            + "intervals are rough. %s",
                    Math.floor(agreement.effectiveSize()), agreement.leastSampled(), agreement.sizeAsked(), more);
        }
        return format(
                "the chains have not converged: R-hat is %.4g for %s, and should be under %s, so the errors cannot be "
                        + "trusted. %s%s",
                agreement.rHat(),
                agreement.leastAgreed(),
                agreement.rHatAsked(),
                more,
                agreement.rHat() < FAR_APART
                        ? ""
                        : ". If they stay so far apart, try a longer --warm-up, a simpler model or tighter bounds");
    }

    private static String format(String text, Object... values) {
        return String.format(Locale.ROOT, text, values);
    }
}
