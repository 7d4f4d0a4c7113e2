package org.cloister.engine;

import java.util.Optional;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ImageContext;
import org.jspecify.annotations.Nullable;

/** One pass through a recipe: the data and the sky so far, which the steps replace in turn. */
final class Run implements AutoCloseable {
    private final Fitter fitter;
    private final Journal journal;
    private final boolean holdsFlux;
    private final ImageContext imageContext;
    private Observation observation;
    private Estimate estimate;
    private @Nullable Ensemble ensemble;
    private @Nullable Workbench workbench;

    private Run(Fitter fitter, Observation observation, Journal journal) {
        this.fitter = fitter;
        this.observation = observation;
        this.journal = journal;
        Recipe recipe = fitter.recipe();
        holdsFlux = !isNormalized()
                && recipe.rounds().stream()
                        .anyMatch(round -> !round.options().get(Round.FIT_FLUX)
                                && fitter.tools().composer().reliesOn(recipe, round, Calibration.AMPLITUDE));
        // Fitting at a flux of the recipe's own keeps gains, which set the measured flux, out of the image's shape.
        double flux = holdsFlux
                ? recipe.get(Settings.FLUX)
                : recipe.find(Settings.WORKING_FLUX).orElse(1.0);
        Grid grid = Grid.square(recipe.get(Settings.PIXELS).intValue(), recipe.get(Settings.FOV));
        Preparation.requireMemory(observation, grid);
        Image bell = Priors.bell(grid, recipe.find(Settings.PRIOR_FWHM).orElse(grid.fieldOfView()), 0);
        imageContext = Priors.context(
                recipe, bell, flux, observation.resolution(), fitter.tools().imageReader());
        estimate = Estimate.of(Priors.start(imageContext, recipe.get(Settings.SEED)));
    }

    /** Runs a whole recipe. */
    static Reconstruction of(Tools tools, Observation given, Recipe asked, ProgressListener listener) {
        Composer composer = tools.composer();
        Journal journal = new Journal();
        Recipe recipe =
                Preparation.withFittingTerms(asked.withPluginOptions(composer.resolveOptions(asked)), given, composer);
        Observation observation = Preparation.corrected(given, recipe, journal);
        Progress progress = new Progress(
                listener, recipe.steps().stream().mapToLong(Step::effort).sum());
        recipe = Defaults.withFieldOfPrior(recipe, tools.imageReader(), journal);
        if (recipe.steps().get(0) instanceof Measure measure) {
            progress.begin("sizing up the data", measure.effort());
            recipe = new Measurement(measure, new Fitter(tools, recipe, progress), observation, journal).choose();
        }
        observation = Preparation.withNoiseScale(
                observation, recipe.find(Settings.NOISE_SCALE).orElse(1.0));
        recipe = Defaults.fill(recipe, observation, journal);
        try (Run run = new Run(new Fitter(tools, recipe, progress), observation, journal)) {
            for (int i = 0; i < recipe.steps().size(); i++) {
                Step step = recipe.steps().get(i);
                progress.begin(
                        step.kind() + ", step " + (i + 1) + " of "
                                + recipe.steps().size(),
                        step.effort());
                step.run(run);
            }
            progress.begin("done", 0);
            return new Conclusion(run, asked.find(Settings.FLUX).isPresent()).reconstruction();
        }
    }

    Fitter fitter() {
        return fitter;
    }

    Recipe recipe() {
        return fitter.recipe();
    }

    Journal journal() {
        return journal;
    }

    ImageContext imageContext() {
        return imageContext;
    }

    /** Whether some round ties the image to the recipe's flux through the amplitudes. */
    boolean holdsFlux() {
        return holdsFlux;
    }

    /** Optical data are divided by the total flux, so they are fitted at unit flux whatever the image is scaled to. */
    boolean isNormalized() {
        return observation.find(Visibilities.class).isEmpty();
    }

    Observation observation() {
        return observation;
    }

    Estimate estimate() {
        return estimate;
    }

    /** The ensemble that the estimate is the mean of, if it is one. */
    Optional<Ensemble> ensemble() {
        return Optional.ofNullable(ensemble);
    }

    void replaceEstimate(Estimate newEstimate) {
        estimate = newEstimate;
        ensemble = null;
    }

    void replaceEnsemble(Ensemble newEnsemble) {
        estimate = newEnsemble.mean();
        ensemble = newEnsemble;
    }

    void replaceObservation(Observation newObservation) {
        close();
        observation = newObservation;
    }

    /** The plugins bound to the present data, which every round shares until the data change. */
    Workbench workbench() {
        if (workbench == null) {
            workbench = new Workbench(fitter.tools(), recipe(), new Dataset(observation, recipe()), imageContext);
        }
        return workbench;
    }

    @Override
    public void close() {
        if (workbench != null) {
            workbench.close();
            workbench = null;
        }
    }
}
