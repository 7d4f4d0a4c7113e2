package org.cloister.engine.internal.verdict;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sampling.Draws;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyPicture;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;

/** The uncertainty map of a sky with shapes or windows, from draws that were pictured, at the run's own flux. */
final class DrawnUncertainty {
    /** In resolutions. The data say little of a shape's form on finer scales. */
    private static final double UNSEEN_DETAIL = 0.5;

    /**
     * A smaller shape is blurred by this share of its size. That changes a Gaussian by about as much as it differs from
     * a disk of the same rms width, which is all that the data see of either.
     */
    private static final double BLUR_OF_SIZE = 0.7;

    private final Run run;
    private final Draws draws;
    private final SkyPicture.Frame frame;
    private final MeasurementEquation equation;
    private final Image mean;

    DrawnUncertainty(Run run, Draws draws, SkyPicture.Frame frame) {
        this.run = run;
        this.draws = draws;
        this.frame = frame;
        equation = run.minimizer().equation();
        mean = picture(run.sky());
    }

    /** The deviations are those of the draws' pictures, on the image's own grid. */
    double[] sigmas(double[] deviations) {
        double[] variance = drawnVariance(deviations);
        double drawn = Arrays.stream(variance).sum();
        run.sky().shapeFluxes().forEach(flux -> Kernels.BEST.addScaled(variance, 1, formVariance(flux), variance));
        double added = 1 - drawn / Arrays.stream(variance).sum();
        if (added > 0) {
            run.journal()
                    .explain(
                            "uncertainty",
                            "the posterior takes each shape's form as exact, so its finest detail is added to the "
                                    + "map as an error. That is %.0f%% of the variance",
                            100 * added);
        }
        if (added > 0.5) {
            run.journal()
                    .warn("the uncertainty map is mostly a rule of thumb: shapes hold the brightest pixels, and the "
                            + "posterior cannot tell whether they have the right form");
        }
        return Arrays.stream(variance).map(Math::sqrt).toArray();
    }

    /** Beyond the image's own grid it is that of the few draws that were kept whole. */
    private double[] drawnVariance(double[] deviations) {
        Image own = run.sky().image();
        double[] variance =
                SkyPicture.regridded(own.withPixels(deviations), frame).toArray();
        Arrays.setAll(variance, i -> variance[i] * variance[i]);
        Grid grid = frame.grid();
        double east = frame.east() - own.header().eastOffset().radians();
        double north = frame.north() - own.header().northOffset().radians();
        double half = own.grid().fieldOfView().radians() / 2;
        double[] centre = mean.toArray();
        List<SkyEstimate> skies = draws.skies();
        for (SkyEstimate sky : skies) {
            double[] pixels = picture(sky).toArray();
            for (int i = 0; i < pixels.length; i++) {
                if (Math.abs(east + grid.eastRadians(i % grid.width())) > half
                        || Math.abs(north + grid.northRadians(i / grid.width())) > half) {
                    variance[i] += Math.pow(pixels[i] - centre[i], 2) / skies.size();
                }
            }
        }
        return variance;
    }

    /** The square of a shape's detail, smoothed as much as the detail is fine. A point has none. */
    private double[] formVariance(String flux) {
        Angle blur = Angle.ofRadians(Math.min(
                BLUR_OF_SIZE * run.sky().sizeOfOwner(flux),
                UNSEEN_DETAIL * run.observation().resolution().radians()));
        double[] shape = mean.toArray();
        Kernels.BEST.addScaled(shape, -1, picture(run.sky().withValues(flux, 0)).toArray(), shape);
        double[] blurred = Filters.blur(mean.withPixels(shape), blur).toArray();
        Arrays.setAll(shape, i -> Math.pow(shape[i] - blurred[i], 2));
        return Filters.blur(mean.withPixels(shape), blur).toArray();
    }

    private Image picture(SkyEstimate sky) {
        return equation.picture(sky).on(frame);
    }
}
