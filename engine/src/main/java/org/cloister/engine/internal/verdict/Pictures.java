package org.cloister.engine.internal.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyPicture;

/**
 * The images of a run, on one grid that holds every part of the sky.
 *
 * @param members the ensemble that the image is the mean of; empty if it is a single reconstruction
 */
public record Pictures(Image image, List<Image> members, Optional<Image> uncertainty) {
    /** Draws a run's sky at its final flux, with the pixels' standard deviations at the flux that it was fitted at. */
    static Pictures of(Run run, SkyEstimate sky, Optional<double[]> pixelSigmas) {
        MeasurementEquation equation = run.minimizer().equation();
        ImageHeader header = run.observation().imageHeader();
        Grid grid = equation.picture(sky).grid();
        Function<SkyEstimate, Image> draw =
                each -> equation.picture(each).on(grid).withHeader(header);
        if (sky.hasParts()) {
            run.journal()
                    .explain(
                            "picture",
                            "every part of the sky is drawn on %s; detail finer than that is only in the model%s",
                            grid,
                            pixelSigmas.isPresent() ? ", and the uncertainty map leaves out shapes and windows" : "");
        }
        double factor = sky.fluxJy() / run.sky().fluxJy();
        return new Pictures(
                draw.apply(sky),
                run.ensemble().stream()
                        .flatMap(ensemble -> ensemble.members().stream())
                        .map(member -> draw.apply(member.withFluxJy(sky.fluxJy())))
                        .toList(),
                pixelSigmas
                        .map(sigmas -> Arrays.stream(sigmas)
                                .map(sigma -> factor * sigma)
                                .toArray())
                        .map(sigmas -> SkyPicture.regridded(sky.image().withPixels(sigmas), grid)
                                .withHeader(header)));
    }
}
