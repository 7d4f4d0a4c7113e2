package org.cloister.engine.internal.run;

import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ImageContext;
import org.cloister.engine.internal.objective.Terms;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.Memory;
import org.cloister.engine.internal.sky.Priors;

/**
 * What is fixed once the settings are chosen.
 *
 * @param holdsFlux whether some round ties the image to the recipe's flux through the amplitudes, or a fit has given
 *     the shapes theirs
 * @param fluxWasGiven whether the user or a step gave the flux, so that the image must end with it
 */
public record Frame(ImageContext image, boolean holdsFlux, boolean fluxWasGiven) {
    static Frame of(Fitter fitter, Observation observation, boolean fluxWasGiven) {
        Plan plan = fitter.plan();
        Terms terms = fitter.terms();
        boolean holdsFlux = !observation.isNormalized()
                && !plan.fitsShapes()
                && plan.withSteps(plan.workingSteps()).rounds().stream()
                        .anyMatch(round ->
                                !round.options().get(Round.FIT_FLUX) && terms.relyOn(round, Calibration.AMPLITUDE));
        // Fitting at a flux of the recipe's own keeps gains, which set the measured flux, out of the image's shape.
        double flux = holdsFlux
                ? plan.get(Settings.FLUX)
                : plan.find(Settings.WORKING_FLUX).orElse(1.0);
        Grid grid = Grid.square(plan.get(Settings.PIXELS).intValue(), plan.get(Settings.FOV));
        Memory.requireForFit(observation, grid);
        Image bell = Priors.shape(plan, grid, plan.find(Settings.PRIOR_FWHM).orElse(grid.fieldOfView()), 1, 0);
        return new Frame(
                Priors.context(plan, bell, flux, observation.resolution(), fitter.imageReader()),
                holdsFlux || plan.fitsShapes(),
                fluxWasGiven);
    }
}
