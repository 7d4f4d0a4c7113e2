package org.cloister.sky.movie;

import org.cloister.api.mode.ModeContext;

/**
 * What the searches for a movie's prior share.
 *
 * @param mostFrames beyond those that the epochs need, no candidate has more
 */
record Contest(ModeContext context, HeldOut heldOut, Rounds rounds, int mostFrames) {
    Design carried(Timeline data, Flow flow, double steps) {
        return Design.carried(data, flow, steps, mostFrames);
    }

    Candidate judge(TrialMovie movie) {
        return new Candidate(movie, heldOut.score(movie.model(), Rounds.comparing(1)));
    }
}
