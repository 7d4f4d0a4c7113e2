package org.cloister.sky.movie;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cloister.api.Grid;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyEffect;
import org.cloister.numerics.internal.Kernels;

/**
 * The sky effect of a movie. A {@link Motion} draws each frame from the image, and the frame is then scaled to the
 * image's flux times the light curve, since closures would leave its flux free.
 */
final class Frames implements SkyEffect {
    private final Motion motion;
    private final Timeline times;
    private final double[] lightCurve;
    private final double[] ones;
    private final double[] drawnGradient;

    /** The frames before scaling, and what they were drawn from, so that the chain rule need not draw them again. */
    private final double[][] drawn;

    private double[] drawnValues = {};
    private double[] drawnImage = {};

    /** The light curve is a factor on the image's flux, by MJD. */
    Frames(Grid grid, Motion motion, Timeline times, DoubleUnaryOperator lightCurve) {
        this.motion = motion;
        this.times = times;
        this.lightCurve = times.stream().map(lightCurve).toArray();
        int pixels = grid.size();
        ones = new double[pixels];
        Arrays.fill(ones, 1);
        drawnGradient = new double[pixels];
        drawn = new double[times.size()][pixels];
    }

    @Override
    public List<Parameter> parameters() {
        return motion.parameters();
    }

    @Override
    public double priorCost(double[] values, double weight, double[] gradient) {
        return motion.priorCost(values, weight, gradient);
    }

    @Override
    public List<Plane> planes() {
        return times.stream().mapToObj(Plane.BASE::withMjd).toList();
    }

    @Override
    public boolean interpolatesInTime() {
        return true;
    }

    @Override
    public boolean isIntrinsic() {
        return true;
    }

    @Override
    public void apply(double[] values, double[][] input, double[][] output) {
        draw(values, input[0]);
        double flux = sum(input[0]);
        for (int k = 0; k < drawn.length; k++) {
            double scale = flux * lightCurve[k] / sum(drawn[k]);
            for (int i = 0; i < ones.length; i++) {
                output[k][i] = scale * drawn[k][i];
            }
        }
    }

    @Override
    public void pullBack(
            double[] values, double[][] input, double[][] outputGradient, double[][] inputGradient, double[] gradient) {
        draw(values, input[0]);
        double flux = sum(input[0]);
        double byFlux = 0;
        for (int k = 0; k < drawn.length; k++) {
            double total = sum(drawn[k]);
            double mean = Kernels.BEST.dot(outputGradient[k], drawn[k]) / total;
            double scale = flux * lightCurve[k] / total;
            byFlux += lightCurve[k] * mean;
            for (int i = 0; i < ones.length; i++) {
                drawnGradient[i] = scale * (outputGradient[k][i] - mean);
            }
            motion.pullBack(times.mjd(k), drawnGradient, inputGradient[0]);
        }
        motion.finishPullBack(inputGradient[0], gradient);
        Kernels.BEST.addScaled(inputGradient[0], byFlux, ones, inputGradient[0]);
    }

    private void draw(double[] values, double[] image) {
        if (!Arrays.equals(values, drawnValues) || !Arrays.equals(image, drawnImage)) {
            drawnValues = values.clone();
            drawnImage = image.clone();
            motion.prepare(drawnValues, drawnImage);
            for (int k = 0; k < drawn.length; k++) {
                motion.draw(times.mjd(k), drawn[k]);
            }
        }
    }

    private double sum(double[] pixels) {
        return Kernels.BEST.dot(pixels, ones);
    }
}
