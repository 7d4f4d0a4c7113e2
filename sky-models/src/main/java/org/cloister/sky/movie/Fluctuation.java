package org.cloister.sky.movie;

import java.util.Arrays;
import org.cloister.api.plugin.ImageContext;
import org.cloister.numerics.internal.GaussianField;
import org.cloister.numerics.internal.Kernels;

/** A factor on each pixel that changes with time: exp of a Gaussian process at some knots, and linear between them. */
final class Fluctuation {
    /** What changes may have detail up to so many cycles in a resolution. The exponential adds finer detail. */
    static final double MOST_CYCLES_PER_RESOLUTION = 1.3;

    /** The correlation length, in resolutions. What changes quickly is small, so it is less than a still image's. */
    private static final double LENGTH = 0.4;

    private final double rms;
    private final Timeline knots;
    private final GaussianField field;
    private final TimeSeries series;
    private final double[] modes;
    private final double[][] factors;
    private final double[][] factorGradients;

    Fluctuation(ImageContext image, Change change, Timeline data) {
        rms = change.rms();
        knots = change.knots(data);
        field = fieldOn(image);
        series = new TimeSeries(knots, change.timescaleDays(), field.coefficientCount());
        modes = new double[series.size()];
        factors = new double[knots.size()][image.grid().size()];
        factorGradients = new double[knots.size()][image.grid().size()];
    }

    /** Its coefficients mean the same on every grid of one field that is fine enough to hold them. */
    static GaussianField fieldOn(ImageContext image) {
        double resolution = image.pixelsPerResolution();
        return new GaussianField(
                image.grid(), LENGTH * resolution, GaussianField.USUAL_SLOPE, resolution / MOST_CYCLES_PER_RESOLUTION);
    }

    int valueCount() {
        return series.size();
    }

    /** Works out the factors of the white values that begin at an offset. */
    void render(double[] values, int offset) {
        series.colour(values, offset, modes);
        for (int k = 0; k < factors.length; k++) {
            field.synthesize(modes, k * field.coefficientCount(), rms, factors[k]);
            Kernels.BEST.exp(factors[k], factors[k]);
        }
    }

    /** Overwrites the result with a layer times the factors at some time. */
    void multiply(double mjd, double[] layer, double[] result) {
        Timeline.Place place = knots.placeOf(mjd);
        double[] before = factors[place.before()];
        double[] after = factors[place.after()];
        double share = place.share();
        for (int i = 0; i < result.length; i++) {
            result[i] = layer[i] * (before[i] + share * (after[i] - before[i]));
        }
    }

    /** The chain rule of {@link #multiply}. It keeps the factors' part for {@link #finishPullBack}. */
    void pullBack(double mjd, double[] layer, double[] resultGradient, double[] layerGradient) {
        Timeline.Place place = knots.placeOf(mjd);
        pullBack(place.before(), 1 - place.share(), layer, resultGradient, layerGradient);
        if (place.share() > 0) {
            pullBack(place.after(), place.share(), layer, resultGradient, layerGradient);
        }
    }

    /** Adds what has been kept to the gradient of the values. */
    void finishPullBack(double[] gradient, int offset) {
        Arrays.fill(modes, 0);
        for (int k = 0; k < factors.length; k++) {
            field.pullBack(factorGradients[k], rms, modes, k * field.coefficientCount());
            Arrays.fill(factorGradients[k], 0);
        }
        series.pullBack(modes, gradient, offset);
    }

    /** The values that give what another fluctuation's do, as nearly as these knots can. */
    double[] valuesLike(Fluctuation other, double[] itsValues) {
        int width = field.coefficientCount();
        double[] given = new double[other.valueCount()];
        other.series.colour(itsValues, 0, given);
        double[] resampled = new double[valueCount()];
        for (int k = 0; k < knots.size(); k++) {
            Timeline.Place place = other.knots.placeOf(knots.mjd(k));
            for (int i = 0; i < width; i++) {
                double before = given[place.before() * width + i];
                double after = given[place.after() * width + i];
                resampled[k * width + i] = other.rms / rms * (before + place.share() * (after - before));
            }
        }
        return series.whiten(resampled);
    }

    private void pullBack(int knot, double share, double[] layer, double[] resultGradient, double[] layerGradient) {
        double[] factor = factors[knot];
        double[] byLog = factorGradients[knot];
        for (int i = 0; i < factor.length; i++) {
            double byLayer = share * factor[i] * resultGradient[i];
            layerGradient[i] += byLayer;
            byLog[i] += byLayer * layer[i];
        }
    }
}
