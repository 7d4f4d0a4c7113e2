package org.cloister.engine.internal.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.sky.Plane;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.Ensemble;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyMoments;
import org.cloister.engine.internal.sky.SkyPicture;
import org.cloister.numerics.internal.Filters;

/**
 * The images of a run, on one grid that holds every part of the sky.
 *
 * @param planes those of the last intrinsic sky effect
 * @param members the ensemble that the image is the mean of; empty if it is a single reconstruction
 */
public record Pictures(Image image, List<Image> members, Optional<Image> uncertainty, Map<Plane, Image> planes) {
    /** With these two, about nine bright pixels in ten lie within two sigma of the truth in simulations. */
    private static final double SPREAD_FACTOR = 2;

    private static final double FINE_RESOLUTIONS = 0.5;

    /** Draws a run's sky at its final flux. */
    static Pictures of(Run run, SkyEstimate sky, boolean isDetected) {
        MeasurementEquation equation = run.minimizer().equation();
        equation.picture(sky).warnings().forEach(warning -> run.journal().warn("%s", warning));
        SkyPicture.Frame frame = equation.picture(sky).frame();
        Function<List<SkyEstimate>, List<Image>> drawAll = skies -> skies.stream()
                .map(each -> each.withFluxJy(sky.fluxJy()))
                .map(each -> (run.hasAdopted() ? equation.plainPicture(each) : equation.picture(each)).on(frame))
                .toList();
        Optional<double[]> whole = run.draws().flatMap(SkyMoments::pictureDeviations);
        if (sky.hasParts()) {
            run.journal()
                    .explain(
                            "picture",
                            "every part of the sky is drawn on %s; detail finer than that is only in the model%s",
                            frame.grid(),
                            run.draws().isPresent() && whole.isEmpty()
                                    ? ", and the uncertainty map leaves out shapes and windows"
                                    : "");
        }
        Image image = equation.picture(sky).on(frame);
        List<Image> members = run.ensemble().map(Ensemble::members).map(drawAll).orElse(List.of());
        Image centre = run.ensemble()
                .filter(ensemble -> run.hasAdopted())
                .map(ensemble -> drawAll.apply(List.of(ensemble.mean())).get(0))
                .orElse(image);
        Angle fine = run.observation().resolution().times(FINE_RESOLUTIONS);
        double factor = sky.fluxJy() / run.sky().fluxJy();
        Optional<Image> uncertainty = whole.map(sigmas -> image.withPixels(
                        new DrawnUncertainty(run, run.posterior().orElseThrow(), frame).sigmas(sigmas)))
                .or(() -> run.draws()
                        .map(draws -> SkyPicture.regridded(sky.image().withPixels(draws.pixelDeviations()), frame)))
                .map(sigmas -> image.withPixels(Arrays.stream(sigmas.toArray())
                        .map(sigma -> factor * sigma)
                        .toArray()))
                .or(() -> run.ensemble()
                        .map(ensemble -> uncertainty(
                                centre,
                                Stream.concat(members.stream(), drawAll.apply(ensemble.rivals()).stream())
                                        .toList(),
                                fine,
                                isDetected)));
        if (run.hasAdopted() && uncertainty.isPresent()) {
            boolean stillHolds = Ensemble.agree(centre, image, run.observation().resolution());
            run.journal()
                    .explain(
                            "uncertainty",
                            stillHolds
                                    ? "the map is that of the still Stokes I image that the mode started from"
                                    : "no map is given, since the image is unlike the still one that was searched for");
            uncertainty = uncertainty.filter(map -> stillHolds);
        }
        return new Pictures(
                image,
                run.hasAdopted() ? List.of() : members,
                uncertainty,
                equation.picture(sky).planesOn(frame));
    }

    /**
     * The standard deviation of each pixel. Solutions share the data's noise and its blind spots, so their spread alone
     * is too small. The image's detail below the resolution is added, as something that the data barely fix.
     */
    private static Image uncertainty(Image image, List<Image> solutions, Angle fine, boolean isDetected) {
        double[] pixels = image.toArray();
        double[] variance = isDetected ? Filters.blur(image, fine).toArray() : new double[pixels.length];
        Arrays.setAll(variance, i -> (pixels[i] - variance[i]) * (pixels[i] - variance[i]));
        double weight = SPREAD_FACTOR * SPREAD_FACTOR / Math.max(1, solutions.size() - 1);
        for (Image solution : solutions) {
            double[] own = solution.toArray();
            Arrays.setAll(variance, i -> variance[i] + weight * (own[i] - pixels[i]) * (own[i] - pixels[i]));
        }
        double[] smooth = Filters.blur(image.withPixels(variance), fine).toArray();
        Arrays.setAll(smooth, i -> Math.sqrt(smooth[i]));
        return image.withPixels(smooth);
    }
}
