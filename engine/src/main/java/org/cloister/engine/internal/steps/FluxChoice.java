package org.cloister.engine.internal.steps;

import org.cloister.engine.internal.calibration.ShortBaselines;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Choices;
import org.cloister.engine.internal.run.Run;

/** Takes a flux that the user gave as a statement about the source, where the amplitudes are on its scale. */
final class FluxChoice {
    /** The flux in a field is seldom further than this factor from what the shortest baselines see. */
    private static final double MOST_RATIO = 4;

    private FluxChoice() {}

    static void expectWhatWasGiven(Run run) {
        Choices choices = run.choices();
        if (choices.isOpen(Settings.FLUX)
                || !choices.isOpen(Settings.EXPECTED_FLUX)
                || run.observation().isNormalized()) {
            return;
        }
        double given = choices.plan().get(Settings.FLUX);
        double seen = ShortBaselines.of(run.observation()).amplitude();
        if (choices.plan().get(Settings.CLOSURE_ONLY)) {
            run.journal()
                    .explain(
                            Settings.EXPECTED_FLUX.name(), "closures cannot use the flux, so it only scales the image");
        } else if (given < MOST_RATIO * seen && seen < MOST_RATIO * given) {
            choices.set(Settings.EXPECTED_FLUX, given, "the flux that was given, which the fit is pulled towards");
        } else {
            run.journal()
                    .explain(
                            Settings.EXPECTED_FLUX.name(),
                            "the shortest baselines see %.3g Jy, so the flux of %.3g Jy is taken to be on another "
                                    + "scale, and only scales the image",
                            seen,
                            given);
        }
    }
}
