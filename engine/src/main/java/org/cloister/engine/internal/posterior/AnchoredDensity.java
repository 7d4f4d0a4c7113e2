package org.cloister.engine.internal.posterior;

import java.util.Map;
import org.cloister.api.Image;
import org.cloister.api.plugin.Anchor;
import org.cloister.api.plugin.Objective;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.ComposedObjective;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.SkyEstimate;

/** −2 ln(posterior), in the coordinates that the image model chooses for an anchor. */
final class AnchoredDensity implements Objective, AutoCloseable {
    private final Minimizer minimizer;
    private final ComposedObjective composed;
    private final MeasurementEquation equation;
    private final Objective posterior;
    private final double[] start;

    /**
     * Binds the plugins.
     *
     * @param anchor a sky in the middle of the posterior
     * @param from the sky at which a chain stands, with its image model's named values
     */
    AnchoredDensity(
            Fitter fitter, ImageProblem problem, SkyEstimate anchor, SkyEstimate from, Map<String, Double> values) {
        // Where the image is one part of a sum, its flux is a parameter of its own.
        boolean isFluxInPixels = problem.measuresFlux(fitter) && !fitter.plan().placesParts();
        Image image = isFluxInPixels
                ? anchor.image()
                : anchor.image().withFluxJy(problem.context().fluxJy());
        double noiseJy = problem.noiseShare()
                * anchor.fluxJy()
                * image.fluxJy()
                / anchor.image().fluxJy();
        minimizer = fitter.minimizer(
                problem.data(),
                problem.context()
                        .withAnchor(Anchor.of(image, noiseJy)
                                .withFluxMeasured(isFluxInPixels)
                                .withNamedValues(values)));
        composed = minimizer.compose(problem.round().with(Round.ROUNDS, Round.FIT_FLUX.name(), false));
        equation = composed.equation();
        posterior = problem.aligned(fitter, composed).posterior();
        start = equation.encode(from);
    }

    @Override
    public double evaluate(double[] coordinates, double[] gradient) {
        return posterior.evaluate(coordinates, gradient) + equation.volumeCost(coordinates, gradient);
    }

    /** Of all the data terms together. */
    ChiSquared fit(double[] coordinates) {
        return ChiSquared.together(composed.fits(coordinates));
    }

    /** Every part on the sky's own grid. To show a sky resets what is held, so it takes an equation of its own. */
    Image picture(SkyEstimate sky) {
        return minimizer.equation().picture(sky).onImage();
    }

    double[] start() {
        return start.clone();
    }

    MeasurementEquation equation() {
        return equation;
    }

    @Override
    public void close() {
        minimizer.close();
    }
}
