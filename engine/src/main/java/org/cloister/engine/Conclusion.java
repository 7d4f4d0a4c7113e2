package org.cloister.engine;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * Turns a finished run into a {@link Reconstruction}: its flux, its fit, its gains, and its recipe with nothing left
 * open.
 */
final class Conclusion {
    /** Holds the gains that the baselines leave free, as with two stations. */
    private static final double WEAK_GAIN_PRIOR = 3;

    private final Run run;
    private final boolean fluxWasGiven;
    private final Workbench workbench;
    private final Journal journal;

    Conclusion(Run run, boolean fluxWasGiven) {
        this.run = run;
        this.fluxWasGiven = fluxWasGiven;
        workbench = run.workbench();
        journal = run.journal();
    }

    Reconstruction reconstruction() {
        Observation observation = run.observation();
        Round last = run.recipe().rounds().get(run.recipe().rounds().size() - 1);
        VisibilityBuffer fitted = workbench.observe(run.estimate());
        List<TermFit> fits = last.terms().keySet().stream()
                .map(term -> workbench.fit(term, fitted))
                .toList();
        Recipe recipe = withFlux(withTransform(run.recipe()), last, fitted);
        Estimate estimate = run.holdsFlux() ? run.estimate() : run.estimate().withFluxJy(recipe.get(Settings.FLUX));
        VisibilityBuffer model = run.holdsFlux() || run.isNormalized() ? fitted : workbench.observe(estimate);
        Review review = new Review(run, last, fitted);
        review.warn();

        Image image = estimate.image().withHeader(observation.imageHeader());
        double factor = image.fluxJy() / run.estimate().image().fluxJy();
        Findings findings = new Findings(
                image,
                run.ensemble().stream()
                        .flatMap(ensemble -> ensemble.members().stream())
                        .map(member -> member.image().withFluxJy(image.fluxJy()).withHeader(image.header()))
                        .toList(),
                run.ensemble()
                        .map(ensemble -> image.withPixels(Arrays.stream(review.uncertainty(ensemble))
                                .map(sigma -> factor * sigma)
                                .toArray())),
                observation
                        .find(Visibilities.class)
                        .map(data -> SelfCalibration.DEFAULT
                                .withGainSigma(WEAK_GAIN_PRIOR)
                                .solve(observation, model)
                                .gains()),
                estimate.outsideFluxJy(),
                model);
        if (estimate.outsideFluxJy() > 0) {
            journal.explain(
                    "outside flux",
                    "%.3g Jy is seen only by baselines within a site, and is not in the image",
                    estimate.outsideFluxJy());
        }
        return new Reconstruction(
                findings,
                recipe.withPluginOptions(run.fitter().tools().composer().resolveOptions(recipe)),
                observation,
                fits,
                journal);
    }

    /** A search works on several grids, each with the transform that suits it. */
    private Recipe withTransform(Recipe recipe) {
        if (!recipe.get(Settings.TRANSFORM).equals(Composer.AUTO)) {
            return recipe;
        }
        journal.explain(
                Settings.TRANSFORM.name(),
                "%s is the quickest for %d points on %s",
                workbench.transformName(),
                run.observation().samples().size(),
                run.imageContext().grid());
        return recipe.steps().stream().anyMatch(Search.class::isInstance)
                ? recipe
                : recipe.with(Settings.TRANSFORM, workbench.transformName());
    }

    private Recipe withFlux(Recipe recipe, Round last, VisibilityBuffer model) {
        if (run.holdsFlux()) {
            return recipe;
        }
        Recipe resolved = recipe.with(
                Settings.WORKING_FLUX, recipe.find(Settings.WORKING_FLUX).orElse(1.0));
        if (fluxWasGiven) {
            return resolved;
        }
        double flux = run.estimate().image().fluxJy();
        if (run.isNormalized()) {
            journal.explain(
                    Settings.FLUX.name(), "optical data are normalized, so the image is in fractions of the flux");
        } else if (workbench.fitsFlux(last)) {
            journal.explain(Settings.FLUX.name(), "fitted to the amplitudes");
        } else {
            journal.explain(
                    Settings.FLUX.name(),
                    "closures fix no flux, so the image is scaled to the amplitude of the shortest baselines");
            flux *= ShortBaselines.of(run.observation()).amplitudeOver(model);
        }
        return resolved.with(Settings.FLUX, Defaults.rounded(flux));
    }
}
