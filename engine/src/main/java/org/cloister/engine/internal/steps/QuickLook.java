package org.cloister.engine.internal.steps;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Supplier;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.averaging.Averaging;
import org.cloister.engine.internal.recipe.BuiltInStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Choices;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.Candidate;
import org.cloister.engine.internal.search.FieldLadder;
import org.cloister.engine.internal.search.GriddedData;
import org.jspecify.annotations.Nullable;

/** What the steps that choose settings have seen so far: the noise as far as it is known, and the images they made. */
final class QuickLook {
    /** A fit as the recipe stands and, where that is still to be decided, one that gives the amplitudes a trial. */
    record Fits(Plan plan, GriddedData gridded, Round last, Candidate closures, Supplier<Optional<Candidate>> trial) {
        Optional<Candidate> withAmplitudes() {
            return trial.get();
        }
    }

    private final Run run;
    private double noiseScale;
    private FieldLadder.@Nullable Rung rung;
    private @Nullable Fits fits;
    private @Nullable QuickImaging imaging;
    private boolean trustsAmplitudes;

    QuickLook(Run run) {
        this.run = run;
        noiseScale = run.plan().find(Settings.NOISE_SCALE).orElse(1.0);
        GainChoice.trustIfThereIsNoChoice(run);
        FluxChoice.expectWhatWasGiven(run);
    }

    Run run() {
        return run;
    }

    Choices choices() {
        return run.choices();
    }

    /** The recipe as it stands, with outside flux on trial unless that is decided. */
    Plan trialPlan() {
        return choices().tryOut(run.plan(), Settings.OUTSIDE_FLUX, true);
    }

    /** The factor on the stated noise that the quick images are made with. */
    double noiseScale() {
        return noiseScale;
    }

    void rescaleNoise(double factor) {
        noiseScale *= factor;
    }

    /** The data as the recipe would average them for a field, with the stated noise. */
    Observation averaged(Angle field) {
        return run.plan()
                .first(BuiltInStep.AVERAGE)
                .map(step -> DataSteps.averaged(run.observation(), step, new Averaging(field)))
                .orElse(run.observation());
    }

    /** The rough image that the field was chosen by. */
    Optional<FieldLadder.Rung> rung() {
        return Optional.ofNullable(rung);
    }

    void keep(FieldLadder.Rung chosen) {
        rung = chosen;
    }

    /** The quick images, which the recipe's reader makes sure come first. */
    Fits fits() {
        return requireNonNull(fits);
    }

    void keep(Fits made) {
        fits = made;
    }

    /** How the quick images were made, for a step that needs another. */
    QuickImaging imaging() {
        return requireNonNull(imaging);
    }

    void keep(QuickImaging used) {
        imaging = used;
    }

    void trustAmplitudes() {
        trustsAmplitudes = true;
    }

    /** The quick image that is fitted as the later ones will be. */
    Candidate best() {
        return trustsAmplitudes ? fits().withAmplitudes().orElse(fits().closures()) : fits().closures();
    }
}
