package org.cloister.sky.movie;

import java.util.List;

/** A movie that has been fitted without the held-out data, and its score. */
record Candidate(TrialMovie movie, HeldOut.Score score) {
    static Candidate bestOf(List<Candidate> candidates) {
        return candidates.stream().reduce(Candidate::orBetter).orElseThrow();
    }

    Design design() {
        return movie.design();
    }

    double predictedSquares() {
        return score.predicted().sumOfSquares();
    }

    Candidate orBetter(Candidate other) {
        return other.score.isBetterThan(score) ? other : this;
    }
}
