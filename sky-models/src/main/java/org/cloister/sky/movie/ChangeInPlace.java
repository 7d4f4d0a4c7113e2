package org.cloister.sky.movie;

import java.util.List;
import org.cloister.api.sky.Parameter;

/** The plain motion, which favours no direction: the image times a {@link Fluctuation}. */
final class ChangeInPlace implements Motion {
    private final Fluctuation fluctuation;
    private double[] image = {};

    ChangeInPlace(Fluctuation fluctuation) {
        this.fluctuation = fluctuation;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.number(Design.CHANGES, 0).times(fluctuation.valueCount()));
    }

    @Override
    public double priorCost(double[] values, double weight, double[] gradient) {
        return Motion.whiteCost(values, 0, weight, gradient);
    }

    @Override
    public void prepare(double[] values, double[] pixels) {
        image = pixels;
        fluctuation.render(values, 0);
    }

    @Override
    public void draw(double mjd, double[] frame) {
        fluctuation.multiply(mjd, image, frame);
    }

    @Override
    public void pullBack(double mjd, double[] frameGradient, double[] imageGradient) {
        fluctuation.pullBack(mjd, image, frameGradient, imageGradient);
    }

    @Override
    public void finishPullBack(double[] imageGradient, double[] gradient) {
        fluctuation.finishPullBack(gradient, 0);
    }
}
