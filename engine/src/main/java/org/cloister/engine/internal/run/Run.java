package org.cloister.engine.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.recipe.Additions;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.sampling.Checkpoints;
import org.cloister.engine.internal.sampling.Draws;
import org.cloister.engine.internal.search.Ensemble;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.Priors;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyMoments;
import org.cloister.engine.internal.variability.LightCurve;
import org.jspecify.annotations.Nullable;

/**
 * One pass through a recipe: the settings, the data and the sky so far. It first chooses settings. The first step that
 * needs the {@link #frame} ends that, and from then on steps replace the data and the sky.
 */
public final class Run implements AutoCloseable {
    private final Fitter fitter;
    private final Journal journal;
    private final Choices choices;
    private final Checkpoints checkpoints;
    private Observation original;
    private DoubleUnaryOperator relativeFlux = mjd -> 1;
    private Observation observation;
    private @Nullable Plan adopted;
    private @Nullable Frame frame;
    private @Nullable Minimizer minimizer;
    private @Nullable SkyEstimate sky;
    private @Nullable Ensemble ensemble;
    private boolean isFromSearch;
    private @Nullable SkyMoments draws;
    private @Nullable Draws posterior;

    public Run(Fitter fitter, Observation observation, Journal journal, Checkpoints checkpoints) {
        this.fitter = fitter;
        this.observation = observation;
        original = observation;
        this.journal = journal;
        this.checkpoints = checkpoints;
        choices = new Choices(fitter.plan(), journal);
        Defaults.takeFieldOfPrior(choices, fitter.imageReader());
    }

    /** The recipe that is in force, which is that of any trial model that a mode has adopted. */
    public Plan plan() {
        return adopted == null ? ownPlan() : adopted;
    }

    /** The recipe with the settings chosen so far and, once the choosing has ended, only its working steps. */
    public Plan ownPlan() {
        return isChoosing()
                ? choices.plan()
                : choices.plan().withSteps(choices.plan().workingSteps());
    }

    public Fitter fitter() {
        return fitter.with(plan());
    }

    public Journal journal() {
        return journal;
    }

    public Checkpoints checkpoints() {
        return checkpoints;
    }

    public boolean isChoosing() {
        return frame == null;
    }

    public Choices choices() {
        return choices;
    }

    /** Ends the choosing, if it has not ended: applies the noise scale, and fills what is still open from the data. */
    public Frame frame() {
        if (frame == null) {
            choices.acceptSuggestions();
            boolean fluxWasGiven = !choices.isOpen(Settings.FLUX);
            observation = Rescaling.ofNoise(
                    observation, choices.plan().find(Settings.NOISE_SCALE).orElse(1.0));
            if (choices.plan().fitsShapes()) {
                FitDefaults.fill(choices, observation);
            } else {
                Defaults.fill(choices, observation);
            }
            frame = Frame.of(fitter(), observation, fluxWasGiven);
        }
        return frame;
    }

    public Observation observation() {
        return observation;
    }

    /** The data that the run began with, at the noise scale that has been applied. */
    public Observation originalObservation() {
        return Rescaling.ofNoise(
                original, isChoosing() ? 1 : plan().find(Settings.NOISE_SCALE).orElse(1.0));
    }

    /** Divides a light curve out of the data, and out of those that the run began with. */
    public void divideBy(LightCurve curve) {
        original = curve.dividedOutOf(original);
        replaceObservation(curve.dividedOutOf(observation));
        relativeFlux = curve::relativeFlux;
        journal.products().addTable("light-curve", curve.table());
    }

    /** What the data of a time have been divided by. */
    public double relativeFlux(double mjd) {
        return relativeFlux.applyAsDouble(mjd);
    }

    /** What takes back all that is chosen, noted and done to the data from now on, while the choosing lasts. */
    public Runnable undoing() {
        Observation present = observation;
        List<Runnable> parts = List.of(choices.undoing(), journal.undoing(), () -> replaceObservation(present));
        return () -> parts.forEach(Runnable::run);
    }

    public void replaceAdditions(Additions additions) {
        close();
        choices.replaceAdditions(additions);
        adopted = adopted == null ? null : adopted.withAdditions(additions);
    }

    /** Whether the sky is a mode's. Any ensemble is then that of the search which the mode started from. */
    public boolean hasAdopted() {
        return adopted != null;
    }

    /** The recipe with the image model and options under which the sky was fitted. */
    public Plan leadingPlan() {
        return ensemble == null || hasAdopted()
                ? plan()
                : plan().with(Settings.IMAGE_MODEL, ensemble.leader().plan().get(Settings.IMAGE_MODEL))
                        .withPluginOptions(ensemble.leader().plan().pluginOptions());
    }

    /** The prior under which the sky was fitted. */
    public ImageContext leadingPrior() {
        return ensemble == null || hasAdopted()
                ? frame().image()
                : ensemble.leader().context();
    }

    public void adopt(Plan trial, Observation data, ImageContext image, SkyEstimate fitted) {
        frame = new Frame(image, frame().holdsFlux(), frame().fluxWasGiven());
        adopted = trial;
        journal.recordSettings(trial.settings().toMap());
        replaceObservation(data);
        sky = fitted;
    }

    public void replaceObservation(Observation newObservation) {
        close();
        observation = newObservation;
    }

    /** The sky so far; at first, the prior with ripples. */
    public SkyEstimate sky() {
        if (sky == null) {
            sky = minimizer().equation().start(Priors.start(frame().image(), plan().get(Settings.SEED)));
        }
        return sky;
    }

    public void replaceSky(SkyEstimate newSky) {
        sky = newSky;
        ensemble = null;
        isFromSearch = false;
        draws = null;
        posterior = null;
    }

    /** The ensemble that the sky is the mean of, if it is one. */
    public Optional<Ensemble> ensemble() {
        return Optional.ofNullable(ensemble);
    }

    public void replaceSkyByMean(Ensemble members) {
        replaceSky(members.mean());
        ensemble = members;
        isFromSearch = true;
    }

    /** Whether the sky is a search's mean, or that of draws which started from one. */
    public boolean isFromSearch() {
        return isFromSearch;
    }

    /** The draws from the posterior that the sky is the mean of, if it is one. */
    public Optional<SkyMoments> draws() {
        return Optional.ofNullable(draws);
    }

    public void replaceSkyByMean(Draws sampled) {
        boolean startedFromSearch = isFromSearch;
        replaceSky(sampled.moments().mean(), sampled);
        isFromSearch = startedFromSearch;
        draws = sampled.moments();
    }

    /** The draws that the sky stands for, as their mean or otherwise. */
    public Optional<Draws> posterior() {
        return Optional.ofNullable(posterior);
    }

    public void replaceSky(SkyEstimate typical, Draws sampled) {
        replaceSky(typical);
        posterior = sampled;
    }

    /** The model's visibilities at the samples of the present data. */
    public VisibilityBuffer model() {
        return minimizer().equation().observe(sky());
    }

    /** The plugins bound to the present data, which every round shares until the data change. */
    public Minimizer minimizer() {
        if (minimizer == null) {
            ImageContext image = frame().image();
            minimizer = fitter().minimizer(new Dataset(observation, plan()), image);
        }
        return minimizer;
    }

    @Override
    public void close() {
        if (minimizer != null) {
            minimizer.close();
            minimizer = null;
        }
    }
}
