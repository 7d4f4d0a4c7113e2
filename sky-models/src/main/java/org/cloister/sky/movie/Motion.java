package org.cloister.sky.movie;

import org.cloister.api.sky.Parameterized;

/** A way in which an image changes with time. One instance serves one thread. */
interface Motion extends Parameterized {
    /** Takes the values and the image that the other methods work from. Neither changes until the next call. */
    void prepare(double[] values, double[] image);

    /** Overwrites a frame, whose flux does not matter. */
    void draw(double mjd, double[] frame);

    /** The chain rule of one frame. It may keep some of the result for {@link #finishPullBack}. */
    void pullBack(double mjd, double[] frameGradient, double[] imageGradient);

    /** Adds all that has been kept to the gradients. */
    void finishPullBack(double[] imageGradient, double[] gradient);

    /** The prior cost of the white values from one on. */
    static double whiteCost(double[] values, int from, double weight, double[] gradient) {
        double sum = 0;
        for (int i = from; i < values.length; i++) {
            sum += values[i] * values[i];
            gradient[i] += 2 * weight * values[i];
        }
        return weight * sum;
    }
}
