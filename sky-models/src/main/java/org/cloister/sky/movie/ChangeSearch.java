package org.cloister.sky.movie;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cloister.api.mode.TrialModel;

/**
 * Chooses how fast and how much the brightness may change. It goes from coarse to fine in time, each movie starting
 * from the one before, for as long as that predicts the held-out data better.
 */
final class ChangeSearch {
    /** Each timescale is so many times shorter than the one before, and the first than the data's span. */
    private static final double QUICKENING = 2.5;

    /** The rms of the log brightness to start with: where the start misses the data, and where it fits them. */
    private static final double LARGE_RMS = 0.7;

    private static final double SMALL_RMS = 0.2;

    /** A slow change need not help where a fast one is wanted, so the search goes on for so many that do not. */
    private static final int PATIENCE = 3;

    /** A faster change is taken to help if it leaves less than this share of the held-out misfit. */
    private static final double WORTHWHILE = 0.8;

    /** Another prior takes the place of the best so far if it leaves less than this share, which chance does not. */
    private static final double BETTER = 0.95;

    /**
     * What a search has found.
     *
     * @param unchanging the movie with no change, fitted for as long as its rivals were
     * @param best the best of those that change
     * @param tried those, from slow to fast
     */
    record Ladder(Candidate unchanging, Candidate best, List<Candidate> tried) {
        /** The best if it fits the data, and otherwise the one that has the most freedom to. */
        Candidate fitting() {
            return best.score().fits() ? best : tried.get(tried.size() - 1);
        }

        /** The longest timescale that takes up half as much of the misfit as the shortest does. */
        double telling() {
            double halfway = (misfitOf(unchanging) + misfitOf(tried.get(tried.size() - 1))) / 2;
            return tried.stream()
                    .filter(each -> misfitOf(each) <= halfway)
                    .findFirst()
                    .orElse(tried.get(0))
                    .design()
                    .change()
                    .timescaleDays();
        }

        private static double misfitOf(Candidate candidate) {
            return candidate.score().fitted().sumOfSquares();
        }
    }

    private final Contest contest;

    ChangeSearch(Contest contest) {
        this.contest = contest;
    }

    /**
     * Adds change to a movie that has none.
     *
     * @param blob where to start afresh at each timescale, since what a still image makes of a change may mislead
     * @param shortestDays no timescale after the first is shorter
     */
    Ladder from(Candidate unchanging, Optional<TrialModel> blob, double shortestDays) {
        boolean isFar = !unchanging.score().fits();
        List<Candidate> tried = new ArrayList<>();
        Candidate still = unchanging;
        Candidate leader = unchanging;
        Candidate last = unchanging;
        int misses = 0;
        for (Change change : ladder(unchanging.design().data(), isFar ? LARGE_RMS : SMALL_RMS, shortestDays)) {
            Design design = last.design().withChange(change);
            if (last.score().fits()) {
                // More iterations help any movie, so the leader gets as many.
                List<Candidate> both = refitted(List.of(last.movie().redesigned(design), leader.movie()));
                last = both.get(0);
                leader = leader.orBetter(both.get(1));
                still = leader.design().change().rms() == 0 ? leader : still;
            } else {
                last = fromAfar(last.movie().redesigned(design), isFar ? blob : Optional.empty());
            }
            tried.add(last);
            misses = last.predictedSquares() < WORTHWHILE * leader.predictedSquares() ? 0 : misses + 1;
            leader = last.predictedSquares() < BETTER * leader.predictedSquares() ? last : leader;
            if (misses >= patience(still, leader, last)) {
                break;
            }
        }
        return new Ladder(still, leader.design().change().rms() > 0 ? leader : Candidate.bestOf(tried), tried);
    }

    /** The best of a movie, and the same with half and twice as large a change. */
    Candidate withBestRms(Candidate best) {
        Change change = best.design().change();
        return Candidate.bestOf(refitted(DoubleStream.of(1, 0.5, 2)
                .mapToObj(factor -> best.design().withChange(change.withRms(factor * change.rms())))
                .map(best.movie()::redesigned)
                .toList()));
    }

    /** How many timescales in a row may fail to help. Where nothing fits, a change may be faster than any so far. */
    private static int patience(Candidate still, Candidate leader, Candidate last) {
        if (leader.predictedSquares() < WORTHWHILE * still.predictedSquares()) {
            return 1;
        }
        if (!last.score().fits()) {
            return Integer.MAX_VALUE;
        }
        return still.design().flow().isPresent() ? 1 : PATIENCE;
    }

    private List<Candidate> refitted(List<TrialMovie> movies) {
        return contest.context()
                .inParallel(movies.size(), k -> contest.judge(movies.get(k).fit(Rounds.comparing(80))));
    }

    /** Fits a movie that misses the data, and beside it one of the same design that starts as a blob. */
    private Candidate fromAfar(TrialMovie movie, Optional<TrialModel> blob) {
        Rounds rounds = contest.rounds();
        return Candidate.bestOf(contest.context()
                .inParallel(
                        blob.isPresent() ? 2 : 1,
                        k -> contest.judge(
                                k == 0
                                        ? movie.fit(rounds.loose(40), Rounds.comparing(100))
                                        : TrialMovie.of(movie.design(), blob.orElseThrow())
                                                .fit(rounds.fromNothing(rounds.loose(60), Rounds.comparing(100))))));
    }

    /** Timescales that are shorter than the gaps between epochs, but longer than the epochs, all give one prior. */
    private List<Change> ladder(Timeline data, double rms, double shortestDays) {
        List<Change> ladder = new ArrayList<>();
        Change change = new Change(data.spanDays(), rms).faster(QUICKENING);
        int knots = 0;
        while (knots < data.size()) {
            Timeline wanted = change.knots(data);
            if ((wanted.size() > contest.mostFrames() || change.timescaleDays() < shortestDays) && !ladder.isEmpty()) {
                break;
            }
            if (wanted.size() > knots || change.timescaleDays() * QUICKENING > wanted.usualStepDays()) {
                ladder.add(change);
            }
            knots = wanted.size();
            change = change.faster(QUICKENING);
        }
        return ladder;
    }
}
