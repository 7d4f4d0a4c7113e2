package org.cloister.sky.spectral;

import java.util.List;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.plugin.Options;

/**
 * Shows the recipe's steps only a few close bands, which one image can fit. It then brings in the others, and gives
 * that image a spectrum.
 */
record Spectral(Options options) implements Mode {
    @Override
    public void prepare(ModeContext context) {
        context.modes().stream()
                .filter(mode -> !mode.equals("spectral"))
                .findFirst()
                .ifPresent(other -> {
                    throw new InputException(
                            "it cannot be combined with the mode " + other + "; make the two in separate runs");
                });
        if (!context.settings().getOrDefault("windows", "").toString().isBlank()) {
            throw new InputException("a window cannot have a spectrum; use shapes, or a wider fov");
        }
        Observation all = usable(context.observation());
        Bands bands = Bands.of(all);
        List<Integer> start = bands.start(all);
        context.replaceObservation(bands.select(context.observation(), start::contains));
    }

    @Override
    public void finish(ModeContext context) {
        new Findings(context, JointFit.of(context, usable(context.originalObservation()), options), options).publish();
    }

    @Override
    public int iterations() {
        return JointFit.USUAL_ITERATIONS;
    }

    /** A band that is all flagged is no band. */
    private static Observation usable(Observation observation) {
        return observation
                .find(Visibilities.class)
                .map(data -> observation.select(i -> !data.isFlagged(i)))
                .orElse(observation);
    }
}
