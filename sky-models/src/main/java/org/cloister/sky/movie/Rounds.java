package org.cloister.sky.movie;

import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.TrialRound;
import org.cloister.numerics.internal.StationGraph;

/** The rounds of a movie's fits. Like those of a still image, they start under much added noise, and take it away. */
final class Rounds {
    /** Priors are compared under this added noise: coarse pixels, and errors that do not close, leave about as much. */
    static final double COMPARING_NOISE = 0.02;

    /** About the error of blending two frames. */
    private static final double LAST_NOISE = 0.004;

    private final boolean hasClosures;

    Rounds(Observation data) {
        hasClosures = data.hasStationGains()
                && data.samples().slots().stream()
                        .map(slot -> StationGraph.of(data, List.of(slot), sample -> true))
                        .anyMatch(graph -> graph.closureAmplitudeCount() > 0 && graph.closurePhaseCount() > 0);
    }

    /** The round that priors are compared by. */
    static TrialRound comparing(int iterations) {
        return TrialRound.of(iterations).with("added-noise", COMPARING_NOISE);
    }

    static TrialRound[] finishing() {
        return new TrialRound[] {
            TrialRound.of(60).with("added-noise", COMPARING_NOISE / 2),
            TrialRound.of(150).with("added-noise", LAST_NOISE).with("extensions", 2)
        };
    }

    /** For a sky that is near the data, but may miss them by far more than their noise. */
    TrialRound loose(int iterations) {
        return noisy(iterations, 0.1, 6);
    }

    /** For a sky that lacks a large part. */
    TrialRound rough(int iterations) {
        return noisy(iterations, 0.3, 1);
    }

    /** For a sky that is only a blob. */
    TrialRound[] fromNothing(TrialRound... then) {
        return Stream.concat(Stream.of(noisy(30, 1, 0.3), rough(40)), Stream.of(then))
                .toArray(TrialRound[]::new);
    }

    /** Under much noise fitted gains are biased, so closures take their place; and unseen flux must cost less. */
    private TrialRound noisy(int iterations, double addedNoise, double unseenFluxCost) {
        TrialRound round =
                TrialRound.of(iterations).with("added-noise", addedNoise).with("unseen-flux-cost", unseenFluxCost);
        return hasClosures ? round.withTerms("logcamp-cov", "cphase") : round;
    }
}
