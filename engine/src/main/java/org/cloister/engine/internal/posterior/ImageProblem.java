package org.cloister.engine.internal.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.ComposedObjective;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.search.GriddedData;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.engine.internal.sky.Priors;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.numerics.internal.Filters;

/**
 * What every chain shares: the data, the grid and the prior, and a sky that fits.
 *
 * @param round has the terms and their noise
 * @param reference the sky that the draws are aligned with
 * @param model its visibilities
 * @param isPinned whether a window, or a shape whose place is fixed, ties the sky down
 * @param noiseShare the flux of a point that changes χ² by one, over the sky's
 */
public record ImageProblem(
        Dataset data,
        Round round,
        ImageContext context,
        SkyEstimate reference,
        VisibilityBuffer model,
        boolean isPinned,
        double noiseShare) {
    /** A change of the model that is small enough for χ² to be a parabola, as a share of the flux. */
    private static final double PROBE = 1e-3;

    /** No part starts with more of the flux than this only because the data are weak. */
    private static final double MOST_LIFT = 0.01;

    /** On the first of some grids that fits as well as the sky does, or else on its own. */
    public static ImageProblem of(
            Fitter fitter, Dataset data, Round round, SkyEstimate sky, ChiSquared fit, List<Grid> grids) {
        for (Grid grid : grids) {
            ImageProblem problem = on(grid, fitter, data, round, sky);
            if (grid.equals(sky.image().grid())
                    || fitter.test(data, round, problem.model).isAsGoodAs(fit)) {
                return problem;
            }
        }
        return on(sky.image().grid(), fitter, data, round, sky);
    }

    /** Whether the data change when the whole sky is scaled. */
    public boolean measuresFlux(Fitter fitter) {
        return !data.observation().isNormalized() && fitter.terms().relyOn(round, Calibration.AMPLITUDE);
    }

    /** Whether nothing but the prior's envelope ties the sky to a place. */
    public boolean isAdrift(Fitter fitter) {
        Plan plan = fitter.plan();
        return !isPinned
                && !fitter.terms().relyOn(round, Calibration.PHASE)
                && plan.find(Settings.MASK).isEmpty()
                && plan.find(Settings.PRIOR).isEmpty();
    }

    /** An objective that also holds a sky which is adrift at the reference's place. */
    ComposedObjective aligned(Fitter fitter, ComposedObjective objective) {
        return isAdrift(fitter) ? objective.plus(new Gauge(data.observation().samples(), model)) : objective;
    }

    /** A sky from another grid and prior, fitted under these. */
    SkyEstimate startNear(Fitter fitter, SkyEstimate sky) {
        try (Minimizer minimizer = fitter.minimizer(data, context)) {
            ComposedObjective objective = aligned(fitter, minimizer.compose(round));
            double[] coordinates = objective.equation().encode(regridded(sky, context));
            minimizer.descend(
                    objective,
                    coordinates,
                    fitter.progress()
                            .control(round.iterations(), round.options().get(Round.TOLERANCE)));
            return lifted(objective.equation().decode(coordinates));
        }
    }

    /** A fit can empty a part altogether, and a chain would take long to fill it to what the data allow. */
    private SkyEstimate lifted(SkyEstimate sky) {
        double least = Math.min(MOST_LIFT, noiseShare) * sky.fluxJy();
        SkyEstimate lifted =
                sky.withImage(sky.image().withFluxJy(Math.max(least, sky.image().fluxJy())));
        for (Map.Entry<String, SkyEstimate.Block> block : sky.blocks().entrySet()) {
            if (block.getValue().quantity() == Parameter.Quantity.FLUX) {
                lifted = lifted.withValues(
                        block.getKey(),
                        Arrays.stream(block.getValue().values())
                                .map(flux -> Math.max(least, flux))
                                .toArray());
            }
        }
        return lifted;
    }

    private static ImageProblem on(Grid grid, Fitter fitter, Dataset data, Round round, SkyEstimate sky) {
        Plan plan = fitter.plan();
        Angle fwhm = plan.find(Settings.PRIOR_FWHM).orElse(sky.image().grid().fieldOfView());
        ImageContext context = Priors.context(
                plan,
                Priors.shape(plan, grid, fwhm, 1, 0),
                sky.fluxJy(),
                new GriddedData(grid, data.observation()).detail(),
                fitter.imageReader());
        try (Minimizer minimizer = fitter.minimizer(data, context)) {
            SkyEstimate fitted = minimizer
                    .minimize(round, regridded(sky, context), fitter.progress())
                    .sky();
            VisibilityBuffer model = minimizer.equation().observe(fitted);
            double probe = PROBE * (data.observation().isNormalized() ? 1 : fitted.fluxJy());
            double rise = riseFor(probe, model, each -> fitter.test(data, round, each));
            return new ImageProblem(
                    data,
                    round,
                    context,
                    fitted,
                    model,
                    fitted.isPinnedTo(sky),
                    rise > PROBE * PROBE ? PROBE / Math.sqrt(rise) : 1);
        }
    }

    private static SkyEstimate regridded(SkyEstimate sky, ImageContext context) {
        return sky.withImage(context.prior()
                .withPixels(Filters.rebin(sky.image(), context.grid()).toArray()));
    }

    /** What a point of some flux adds to the plain χ², if it lies so far out that its phases are random. */
    private static double riseFor(double flux, VisibilityBuffer model, Function<VisibilityBuffer, ChiSquared> test) {
        Random random = new Random(0);
        VisibilityBuffer more = Buffers.copyOf(model);
        VisibilityBuffer less = Buffers.copyOf(model);
        for (int i = 0; i < model.size(); i++) {
            double phase = random.nextDouble(2 * Math.PI);
            more.add(i, flux * Math.cos(phase), flux * Math.sin(phase));
            less.add(i, -flux * Math.cos(phase), -flux * Math.sin(phase));
        }
        ChiSquared plain = test.apply(model);
        return plain.count() * ((test.apply(more).reduced() + test.apply(less).reduced()) / 2 - plain.reduced());
    }
}
