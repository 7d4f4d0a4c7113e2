package org.cloister.sky.movie;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cloister.api.Image;
import org.cloister.api.mode.TrialModel;

/** Looks for a pattern that keeps its form as it drifts or orbits, and so explains what a plain movie only follows. */
final class FlowSearch {
    /** A fit finds its way to a rate from half a turn away. */
    private static final double TURNS_STEP = 0.7;

    /** The scan has this share of the frames that a fit needs, which is enough for the first two harmonics. */
    private static final double SCAN_STEPS = 1.0 / 3;

    /** So many round images are tried beside the plain movie's mean, unless an earlier one leads to a fit. */
    private static final int ROUND_STARTS = 3;

    /** So many of a scan's rates are followed up: on a sparse array the second is often the first one's mirror. */
    private static final int RATES_PER_SCAN = 2;

    /** Under loose noise the right orbit misses by a little more than a plain movie, and a wrong one by far more. */
    private static final double CLOSE = 2;

    private final Contest contest;
    private final TrialMovie plain;
    private final Footage footage;
    private final TrialModel start;

    /** The plain movie fits the data, and the start has a prior that presumes little. */
    FlowSearch(Contest contest, TrialMovie plain, TrialModel start) {
        this.contest = contest;
        this.plain = plain;
        footage = new Footage(plain);
        this.start = start.withImage(footage.mean());
    }

    /** The flow that predicts best, of a drift and the orbits of up to so many turns. */
    Candidate best(double mostTurns) {
        double[] velocity = footage.drift();
        Candidate drift = closely(
                TrialMovie.of(designOf(Flow.DRIFT, velocity, 1), plain.model().withImage(footage.mean()))
                        .with(Design.FLOW, velocity));
        return drift.score().fits() ? drift : drift.orBetter(closely(orbit(mostTurns)));
    }

    /** Scans beside one still image after another, until an orbit fits. All have one prior, so their costs compare. */
    private TrialMovie orbit(double mostTurns) {
        EvenData even = new EvenData(plain.model(), start);
        double close = CLOSE * looseMisfit(plain.model());
        List<Image> stills = new ArrayList<>(RoundImages.best(contest, even, start, ROUND_STARTS));
        // Where the change is slight, the mean is a good image whatever the array.
        stills.add(looseMisfit(start) < close ? 0 : 1, start.image());
        List<TrialMovie> tried = new ArrayList<>();
        for (Image still : stills) {
            TrialModel beside = start.withImage(still);
            List<Double> rates = scan(even, beside, mostTurns);
            tried.addAll(contest.context().inParallel(rates.size(), k -> loosely(orbit(rates.get(k), beside, 1))));
            tried.sort(Comparator.comparingDouble(movie -> movie.model().cost()));
            if (looseMisfit(tried.get(0).model()) < close) {
                break;
            }
        }
        return tried.get(0);
    }

    /** Tries every rate, with a few iterations each, and gives the turns of the best. */
    private List<Double> scan(EvenData even, TrialModel still, double mostTurns) {
        TrialModel seen = even.seenBy(still);
        int half = (int) Math.ceil(mostTurns / TURNS_STEP);
        List<TrialMovie> tried = contest.context()
                .inParallel(
                        2 * half,
                        index -> orbit((index - half + 0.5) * TURNS_STEP, seen, SCAN_STEPS)
                                .fit(even.round(12).holding("image", TrialMovie.nameOf(Design.PATHS))));
        List<Double> rates = new ArrayList<>();
        for (TrialMovie movie : tried.stream()
                .sorted(Comparator.comparingDouble(each -> each.model().cost()))
                .toList()) {
            if (rates.size() == RATES_PER_SCAN) {
                break;
            }
            double turns = movie.values(Design.FLOW)[0];
            if (rates.stream().allMatch(other -> Math.abs(other - turns) > TURNS_STEP / 2)) {
                rates.add(turns);
            }
        }
        return rates;
    }

    /** A faint pattern on circles about the still image's centroid. */
    private TrialMovie orbit(double turns, TrialModel still, double shareOfSteps) {
        double[] centre = Footage.centreOf(still.image(), still.imageContext());
        return TrialMovie.of(designOf(Flow.ORBIT, new double[] {turns}, shareOfSteps), still)
                .with(Design.FLOW, turns)
                .with(Design.PATHS, centre[0], centre[1], 0, 0);
    }

    private TrialMovie loosely(TrialMovie movie) {
        Rounds rounds = contest.rounds();
        return movie.fit(rounds.rough(30).holding(TrialMovie.nameOf(Design.PATHS)), rounds.loose(50));
    }

    private Candidate closely(TrialMovie movie) {
        Design design = designOf(movie.design().flow().orElseThrow(), movie.values(Design.FLOW), 1);
        return contest.judge(movie.redesigned(design).fit(Rounds.comparing(100).with("extensions", 3)));
    }

    private double looseMisfit(TrialModel trial) {
        return trial.misfit(contest.rounds().loose(1), trial.observation(), trial.model())
                .reduced();
    }

    private Design designOf(Flow flow, double[] values, double shareOfSteps) {
        return contest.carried(plain.design().data(), flow, shareOfSteps * flow.steps(values));
    }
}
