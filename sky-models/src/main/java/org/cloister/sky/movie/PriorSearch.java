package org.cloister.sky.movie;

import java.util.Optional;
import org.cloister.api.mode.TrialModel;

/** Chooses between a change in place, a pattern that keeps its form as it moves, and one that changes as it moves. */
final class PriorSearch {
    /** A pattern changes a sample within about a fifth of its turn; half of one leaves a wide margin. */
    private static final double TIMESCALES_PER_TURN = 2;

    /** With fewer samples to a turn, its first harmonics cannot be told apart. */
    private static final double FEWEST_TIMES_PER_TURN = 5;

    /** No real pattern keeps its form for longer, and the scan takes time in proportion. */
    private static final double MOST_TURNS = 25;

    /** A pattern may gain by changing as it moves only if it takes up this share of the still image's misfit alone. */
    private static final double LEAST_EXPLAINED = 0.3;

    private final Contest contest;
    private final Optional<TrialModel> blob;
    private final boolean triesFlows;
    private final ChangeSearch changes;

    /** The blob is a start that knows nothing of the still image. */
    PriorSearch(Contest contest, Optional<TrialModel> blob, boolean triesFlows) {
        this.contest = contest;
        this.blob = blob;
        this.triesFlows = triesFlows;
        changes = new ChangeSearch(contest);
    }

    /** The still image and the movie that predicts the held-out data best, whether or not that is better. */
    record Finalists(Candidate still, Candidate movie) {}

    Finalists from(Candidate unchanging) {
        ChangeSearch.Ladder ladder = changes.from(unchanging, blob, 0);
        Candidate still = ladder.unchanging();
        if (still.score().fits() && !ladder.best().score().isClearlyBetterThan(still.score())) {
            return new Finalists(still, ladder.best());
        }
        return new Finalists(still, triesFlows ? againstFlows(ladder) : changes.withBestRms(ladder.best()));
    }

    private Candidate againstFlows(ChangeSearch.Ladder ladder) {
        Candidate still = ladder.unchanging();
        Candidate rigid = new FlowSearch(
                        contest,
                        ladder.fitting().movie(),
                        blob.orElse(still.movie().model()))
                .best(mostTurns(still.design().data(), ladder.telling()));
        Candidate plain = rigid.score().isClearlyBetterThan(ladder.best().score())
                ? ladder.best()
                : changes.withBestRms(ladder.best());
        if (rigid.predictedSquares() > (1 - LEAST_EXPLAINED) * still.predictedSquares()) {
            return plain;
        }
        // A pattern that changes has as much freedom as a plain movie, so it could win by chance.
        ChangeSearch.Ladder carried = changes.from(rigid, Optional.empty(), crossingDays(rigid));
        Candidate simple = plain.orBetter(carried.unchanging());
        return carried.best().score().isClearlyBetterThan(simple.score())
                ? changes.withBestRms(carried.best())
                : simple;
    }

    /** A pattern that changes in less time than this is no pattern, and its flow means nothing. */
    private static double crossingDays(Candidate carried) {
        Design design = carried.design();
        return design.data().spanDays()
                * design.flow().orElseThrow().crossing(carried.movie().values(Design.FLOW));
    }

    private static double mostTurns(Timeline data, double timescaleDays) {
        double sampled = Math.min(data.size(), data.spanDays() / data.usualStepDays()) / FEWEST_TIMES_PER_TURN;
        return Math.min(Math.min(MOST_TURNS, sampled), data.spanDays() / timescaleDays / TIMESCALES_PER_TURN);
    }
}
