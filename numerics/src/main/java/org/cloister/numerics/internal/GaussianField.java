package org.cloister.numerics.internal;

import java.util.Arrays;
import org.cloister.api.Grid;

/**
 * A smooth random field on a grid, as a linear function of white coefficients. If those are drawn from N(0, 1), which
 * costs Σ z², the field's mean square over the grid is expected to be 1.
 *
 * <p>The field is a sum of cosine modes whose power falls as (1 + (2πℓk)²)^(−slope/2), with k in cycles per pixel. The
 * first coefficient is that of the constant mode. One instance serves one thread.
 */
public final class GaussianField {
    /** The slope of the image model {@code field}: continuous, with detail on every scale. */
    public static final double USUAL_SLOPE = 4;

    /** Modes are kept while they hold more than this share of the variance between them and all finer ones. */
    private static final double NEGLIGIBLE_VARIANCE = 0.005;

    private final CosineTransform transform;
    private final double[] heights;
    private final double[] modes;

    /**
     * Lays out the modes that matter.
     *
     * @param lengthPixels the correlation length ℓ
     * @param slope over 2; a steeper one gives a smoother field with fewer modes
     * @param finestPeriodPixels modes of a shorter period are left out, as when no data see them; 2 keeps all
     */
    public GaussianField(Grid grid, double lengthPixels, double slope, double finestPeriodPixels) {
        this(grid, lengthPixels, slope, finestPeriodPixels, NEGLIGIBLE_VARIANCE);
    }

    private GaussianField(Grid grid, double lengthPixels, double slope, double finestPeriodPixels, double negligible) {
        if (!(lengthPixels > 0 && slope > 2 && finestPeriodPixels > 0)) {
            throw new IllegalArgumentException("A field needs a length and a period above 0, and a slope above 2");
        }
        // The share of the variance beyond k is (1 + (2πℓk)²)^(1 − slope/2).
        double reach = Math.sqrt(Math.pow(negligible, 2 / (2 - slope)) - 1) / (2 * Math.PI * lengthPixels);
        double mostCycles = Math.min(reach, 1 / finestPeriodPixels);
        int across = modesOn(grid.width(), mostCycles);
        int down = modesOn(grid.height(), mostCycles);
        transform = new CosineTransform(grid.width(), grid.height(), across, down);
        heights = new double[across * down];
        Arrays.setAll(heights, i -> {
            double east = 2 * Math.PI * lengthPixels * CosineTransform.frequency(i % across, grid.width());
            double north = 2 * Math.PI * lengthPixels * CosineTransform.frequency(i / across, grid.height());
            return Math.pow(1 + east * east + north * north, -slope / 4);
        });
        double scale = Math.sqrt(grid.size() / Kernels.BEST.dot(heights, heights));
        Arrays.setAll(heights, i -> scale * heights[i]);
        modes = new double[heights.length];
    }

    /** A field with every mode down to the finest period, so that fields of any length have the same coefficients. */
    public static GaussianField withAllModes(Grid grid, double lengthPixels, double slope, double finestPeriodPixels) {
        return new GaussianField(grid, lengthPixels, slope, finestPeriodPixels, 0);
    }

    public int coefficientCount() {
        return heights.length;
    }

    /** What a coefficient is multiplied by to give its mode. */
    public double height(int coefficient) {
        return heights[coefficient];
    }

    /** Overwrites the field with rms times that of the coefficients which begin at an offset. */
    public void synthesize(double[] coefficients, int offset, double rms, double[] field) {
        for (int i = 0; i < modes.length; i++) {
            modes[i] = rms * heights[i] * coefficients[offset + i];
        }
        transform.synthesize(modes, field);
    }

    /** The transpose of {@link #synthesize}: adds to the coefficients' gradient, from the same offset. */
    public void pullBack(double[] fieldGradient, double rms, double[] gradient, int offset) {
        transform.analyze(fieldGradient, modes);
        for (int i = 0; i < modes.length; i++) {
            gradient[offset + i] += rms * heights[i] * modes[i];
        }
    }

    /** Returns weight · Σ z² over the coefficients that begin at an offset, and adds its gradient. */
    public double priorCost(double[] coefficients, int offset, double weight, double[] gradient) {
        double sum = 0;
        for (int i = offset; i < offset + heights.length; i++) {
            sum += coefficients[i] * coefficients[i];
            gradient[i] += 2 * weight * coefficients[i];
        }
        return weight * sum;
    }

    /** The coefficients whose field, at that rms, is nearest to a given one. Rough fields give large ones. */
    public double[] coefficientsOf(double[] field, double rms) {
        transform.analyze(field, modes);
        double[] coefficients = new double[modes.length];
        Arrays.setAll(coefficients, i -> modes[i] / (rms * heights[i]));
        return coefficients;
    }

    /** Whole blocks of modes cost no more than fewer would. */
    private static int modesOn(int length, double mostCyclesPerPixel) {
        double wanted = Math.min(length, 2 * mostCyclesPerPixel * length + 1);
        return Math.min(length, Kernels.roundUp((int) wanted, Kernels.BLOCK));
    }
}
