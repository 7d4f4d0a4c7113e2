package org.cloister.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.jspecify.annotations.Nullable;

/** One pass through a recipe: the data and the image so far, which the steps replace in turn. */
final class Run implements AutoCloseable {
    /** With its added noise, a right image leaves a reduced χ² of about one. */
    private static final double POOR_FIT = 4;

    private final Tools tools;
    private final Journal journal = new Journal();
    private final Progress progress;
    private final Recipe recipe;
    private final boolean fluxWasGiven;
    private final boolean seesFlux;
    private final ImageContext imageContext;
    private Observation observation;
    private Estimate estimate;
    private @Nullable Workbench workbench;

    Run(Tools tools, Observation observation, Recipe asked, ProgressListener listener) {
        this.tools = tools;
        this.observation = observation;
        Composer composer = tools.composer();
        Recipe checked = asked.withPluginOptions(composer.resolveOptions(asked));
        recipe = Defaults.fill(
                checked.get(Settings.CLOSURE_ONLY) ? withClosuresOnly(checked, composer) : checked,
                observation,
                tools.imageReader(),
                journal);
        fluxWasGiven = asked.find(Settings.FLUX).isPresent();
        seesFlux = recipe.rounds().stream()
                .anyMatch(round -> composer.relianceOf(round.terms().keySet(), recipe.pluginOptions())
                        .contains(Calibration.AMPLITUDE));
        // Fitting at a flux of the recipe's own keeps gains, which set the measured flux, out of the image's shape.
        double flux = seesFlux
                ? recipe.get(Settings.FLUX)
                : recipe.find(Settings.WORKING_FLUX).orElse(1.0);
        imageContext = Priors.context(recipe, flux, observation.resolution(), tools.imageReader());
        estimate = Estimate.of(Priors.start(imageContext, recipe.get(Settings.SEED)));
        progress = new Progress(
                listener, recipe.steps().stream().mapToLong(Step::effort).sum());
    }

    Reconstruction complete() {
        for (int i = 0; i < recipe.steps().size(); i++) {
            Step step = recipe.steps().get(i);
            progress.begin(
                    step.kind() + ", step " + (i + 1) + " of " + recipe.steps().size(), step.effort());
            step.run(this);
        }
        progress.begin("done", 0);
        RoundResult last = journal.rounds.get(journal.rounds.size() - 1);
        VisibilityBuffer model = workbench().observe(estimate);
        Image image = estimate.image();
        List<TermFit> fits = last.fits().stream()
                .map(fit -> workbench().fit(fit.term(), model))
                .toList();
        review(last);
        Recipe resolved = recipe.with(Settings.TRANSFORM, workbench().transformName());
        if (recipe.get(Settings.TRANSFORM).equals(Composer.AUTO)) {
            journal.explain(Settings.TRANSFORM.name(), "the quickest for %d points on %s", model.size(), image.grid());
        }
        if (!seesFlux) {
            resolved = resolved.with(Settings.WORKING_FLUX, imageContext.fluxJy())
                    .with(Settings.FLUX, fluxWasGiven ? recipe.get(Settings.FLUX) : measuredFlux(model));
            estimate = estimate.withFluxJy(resolved.get(Settings.FLUX));
            image = estimate.image();
        }
        resolved = resolved.withPluginOptions(tools.composer().resolveOptions(resolved));
        return new Reconstruction(
                new Findings(
                        image.withHeader(observation.imageHeader()),
                        List.of(),
                        Optional.empty(),
                        observation
                                .find(Visibilities.class)
                                .map(data -> SelfCalibration.DEFAULT
                                        .solve(observation, workbench().observe(estimate))
                                        .gains()),
                        0,
                        workbench().observe(estimate)),
                resolved,
                observation,
                fits,
                journal);
    }

    Recipe recipe() {
        return recipe;
    }

    Journal journal() {
        return journal;
    }

    Progress progress() {
        return progress;
    }

    Observation observation() {
        return observation;
    }

    Estimate estimate() {
        return estimate;
    }

    void replaceEstimate(Estimate newEstimate) {
        estimate = newEstimate;
    }

    void replaceObservation(Observation newObservation) {
        close();
        observation = newObservation;
    }

    /** The plugins bound to the present data, which every round shares until the data change. */
    Workbench workbench() {
        if (workbench == null) {
            workbench = new Workbench(tools, recipe, new Dataset(observation, recipe), imageContext);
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

    private double measuredFlux(VisibilityBuffer model) {
        journal.explain(
                Settings.FLUX.name(),
                "closures fix no flux, so the image is scaled to the amplitude of the shortest baselines");
        return Defaults.rounded(
                estimate.image().fluxJy() * ShortBaselines.of(observation).amplitudeOver(model));
    }

    private void review(RoundResult last) {
        for (TermFit fit : last.fits()) {
            if (fit.chiSquared() > POOR_FIT) {
                journal.warn(
                        "the fit is poor: %s has a reduced chi-squared of %.3g. The image may be a wrong minimum, the field too small, or the noise understated",
                        fit.term(), fit.chiSquared());
            }
        }

        if (imageContext.pixelsPerResolution() < 2) {
            journal.warn(
                    "the pixels (%s) are too coarse for the resolution (%s); use more pixels or a smaller field",
                    imageContext.grid().pixelSize().rounded(3),
                    imageContext.resolution().rounded(3));
        }
    }

    private static Recipe withClosuresOnly(Recipe recipe, Composer composer) {
        List<Step> kept = new ArrayList<>();
        for (Step step : recipe.steps()) {
            if (step instanceof Round round) {
                List<String> closures = round.terms().keySet().stream()
                        .filter(name -> composer.relianceOf(List.of(name), recipe.pluginOptions())
                                .isEmpty())
                        .toList();
                if (!closures.isEmpty()) {
                    kept.add(round.withTerms(closures));
                }
            } else {
                kept.add(step);
            }
        }
        if (recipe.withSteps(kept).rounds().isEmpty()) {
            throw new InputException(
                    "closure-only leaves nothing to fit: station gains change every data term of the recipe");
        }
        return recipe.withSteps(kept);
    }
}
