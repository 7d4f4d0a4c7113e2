package org.cloister.sky.movie;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.sky.Parameter;
import org.cloister.numerics.internal.GaussianField;
import org.cloister.numerics.internal.Kernels;

/**
 * The image, which stands still, plus a pattern that a {@link Flow} carries. Every time shows the same pattern from
 * another side, which is what lets a sparse array see it. The pattern is the image's prior times exp of a Gaussian
 * field, and times a {@link Fluctuation} that moves with it.
 */
final class CarriedPattern implements Motion {
    /** The pattern starts with this share of the image's flux: little, but enough for the data to pull on. */
    private static final double START_SHARE = 0.1;

    /** Of the pattern's log brightness, as for a still image. */
    private static final double RMS = 2;

    private final Flow flow;
    private final Fluctuation fluctuation;
    private final Timeline data;
    private final GaussianField field;
    private final Warp warp;
    private final double[] envelope;
    private final double[] pattern;
    private final double[] patternGradient;
    private final double[] changed;
    private final double[] changedGradient;
    private final double[] flowGradient;
    private double[] values = {};
    private double[] image = {};
    private double flux;

    CarriedPattern(ImageContext context, Flow flow, Fluctuation fluctuation, Timeline data) {
        this.flow = flow;
        this.fluctuation = fluctuation;
        this.data = data;
        field = Fluctuation.fieldOn(context);
        warp = new Warp(context);
        envelope = context.prior().withFluxJy(START_SHARE).toArray();
        pattern = new double[envelope.length];
        patternGradient = new double[envelope.length];
        changed = new double[envelope.length];
        changedGradient = new double[envelope.length];
        flowGradient = new double[flow.valueCount()];
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.number(Design.FLOW, 0).times(flow.valueCount() - flow.pathCount()),
                Parameter.number(Design.PATHS, 0).times(flow.pathCount()),
                Parameter.number(Design.PATTERN, 0).times(field.coefficientCount()),
                Parameter.number(Design.CHANGES, 0).times(fluctuation.valueCount()));
    }

    @Override
    public double priorCost(double[] given, double weight, double[] gradient) {
        return flow.priorCost(given, weight, gradient) + Motion.whiteCost(given, flow.valueCount(), weight, gradient);
    }

    @Override
    public void prepare(double[] given, double[] pixels) {
        values = given;
        image = pixels;
        flux = Arrays.stream(image).sum();
        field.synthesize(values, flow.valueCount(), RMS, pattern);
        Kernels.BEST.exp(pattern, pattern);
        Arrays.setAll(pattern, i -> flux * envelope[i] * pattern[i]);
        fluctuation.render(values, changesOffset());
    }

    @Override
    public void draw(double mjd, double[] frame) {
        System.arraycopy(image, 0, frame, 0, frame.length);
        fluctuation.multiply(mjd, pattern, changed);
        warp.add(changed, flow.origin(values, data.phaseOf(mjd)), frame);
    }

    @Override
    public void pullBack(double mjd, double[] frameGradient, double[] imageGradient) {
        Kernels.BEST.addScaled(imageGradient, 1, frameGradient, imageGradient);
        fluctuation.multiply(mjd, pattern, changed);
        double[] mapGradient =
                warp.pullBack(changed, flow.origin(values, data.phaseOf(mjd)), frameGradient, changedGradient);
        flow.pullBack(values, data.phaseOf(mjd), mapGradient, flowGradient);
        fluctuation.pullBack(mjd, pattern, changedGradient, patternGradient);
    }

    @Override
    public void finishPullBack(double[] imageGradient, double[] gradient) {
        fluctuation.finishPullBack(gradient, changesOffset());
        double byFlux = Kernels.BEST.dot(patternGradient, pattern) / flux;
        for (int i = 0; i < pattern.length; i++) {
            imageGradient[i] += byFlux;
            patternGradient[i] *= pattern[i];
        }
        field.pullBack(patternGradient, RMS, gradient, flow.valueCount());
        for (int p = 0; p < flowGradient.length; p++) {
            gradient[p] += flowGradient[p];
        }
        Arrays.fill(patternGradient, 0);
        Arrays.fill(flowGradient, 0);
    }

    private int changesOffset() {
        return flow.valueCount() + field.coefficientCount();
    }
}
