package org.cloister.sky.movie;

import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Statistics;

/** The frames of a trial movie, without any shapes beside them, and what they suggest for the next trial. */
final class Footage {
    private final ImageContext context;
    private final Design design;
    private final double[][] frames;

    Footage(TrialMovie movie) {
        context = movie.model().imageContext();
        design = movie.design();
        frames = design.draw(context, movie.model().image(), movie.values(Design.BLOCKS));
    }

    /** An image's centroid, in resolutions east and north. */
    static double[] centreOf(Image image, ImageContext context) {
        double[] pixels = Filters.centroid(image);
        return new double[] {pixels[0] / context.pixelsPerResolution(), pixels[1] / context.pixelsPerResolution()};
    }

    Image mean() {
        double[] mean = new double[context.grid().size()];
        for (double[] frame : frames) {
            Kernels.BEST.addScaled(mean, 1.0 / frames.length, frame, mean);
        }
        return context.prior().withPixels(mean);
    }

    /** The values of the {@link Flow#DRIFT} that follows the greatest excess over the mean, by its median velocity. */
    double[] drift() {
        int width = context.grid().width();
        double[] mean = mean().toArray();
        int[] peaks = IntStream.range(0, frames.length)
                .map(k -> peakOf(frames[k], mean))
                .toArray();
        double[] phases = design.frames().stream().map(design.data()::phaseOf).toArray();
        int apart = Math.max(1, peaks.length / 4);
        double[] east = new double[peaks.length - apart];
        double[] north = new double[east.length];
        for (int k = 0; k < east.length; k++) {
            double scale = context.pixelsPerResolution() * (phases[k + apart] - phases[k]);
            int rows = peaks[k + apart] / width - peaks[k] / width;
            east[k] = (peaks[k + apart] % width - peaks[k] % width) / scale;
            north[k] = rows / scale;
        }
        return new double[] {Statistics.median(east), Statistics.median(north)};
    }

    private static int peakOf(double[] frame, double[] mean) {
        int peak = 0;
        for (int i = 1; i < frame.length; i++) {
            peak = frame[i] - mean[i] > frame[peak] - mean[peak] ? i : peak;
        }
        return peak;
    }
}
