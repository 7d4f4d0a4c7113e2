package org.cloister.models;

import java.util.Arrays;
import org.cloister.api.Grid;
import org.cloister.numerics.internal.CosineTransform;
import org.cloister.numerics.internal.Kernels;

/**
 * The heights S ∝ (1 + (2πℓk)²)^(−slope/4) of a field's modes, with a prior on their rms and on the slope at which
 * their power falls. They are given by the slope and the level, which is the mean of ln S, since a field measures those
 * two independently. The constant mode is left out.
 */
final class FreeSpectrum {
    /** That of the field which is fitted. */
    static final double USUAL_SLOPE = 4;

    /** A rougher field is a mass of speckles, whose look depends on the size of the pixels. */
    private static final double LEAST_SLOPE = 3;

    /** The prior's width in ln(slope − least), about the usual slope. Two sigma span 3.3 to 6.3. */
    private static final double LOG_EXCESS_SIGMA = 0.6;

    /** Two sigma span a factor of four either way. */
    private static final double LOG_RMS_SIGMA = 0.7;

    private final double usualRms;

    /** ∂ln S/∂slope at a fixed level. */
    private final double[] tilts;

    private final double[] inverseVariances;
    private double level;
    private double slope;
    private double meanSquare;
    private double logRmsBySlope;

    FreeSpectrum(Grid grid, double lengthPixels, double usualRms) {
        this.usualRms = usualRms;
        tilts = new double[grid.size()];
        Arrays.setAll(tilts, i -> {
            double east = 2 * Math.PI * lengthPixels * CosineTransform.frequency(i % grid.width(), grid.width());
            double north = 2 * Math.PI * lengthPixels * CosineTransform.frequency(i / grid.width(), grid.height());
            return -Math.log1p(east * east + north * north) / 4;
        });
        double mean = Arrays.stream(tilts).sum() / modeCount();
        Arrays.setAll(tilts, i -> i == 0 ? 0 : tilts[i] - mean);
        inverseVariances = new double[tilts.length];
    }

    int modeCount() {
        return tilts.length - 1;
    }

    /** How well a known field fixes the slope. */
    double slopeError() {
        return 1 / Math.sqrt(2 * Kernels.BEST.dot(tilts, tilts) + 1);
    }

    void set(double newLevel, double newSlope) {
        level = newLevel;
        slope = newSlope;
        for (int i = 0; i < tilts.length; i++) {
            inverseVariances[i] = -2 * (level + slope * tilts[i]);
        }
        Kernels.BEST.exp(inverseVariances, inverseVariances);
        inverseVariances[0] = 0;
        double sum = 0;
        double tilted = 0;
        for (int i = 1; i < tilts.length; i++) {
            double variance = 1 / inverseVariances[i];
            sum += variance;
            tilted += variance * tilts[i];
        }
        meanSquare = sum / tilts.length;
        logRmsBySlope = tilted / sum;
    }

    double levelOf(double rms, double atSlope) {
        set(0, atSlope);
        return Math.log(rms / rms());
    }

    double rms() {
        return Math.sqrt(meanSquare);
    }

    double height(int mode) {
        return Math.exp(level + slope * tilts[mode]);
    }

    /**
     * Returns −2 ln(density of the modes, the level and the slope), and replaces the modes by its gradient.
     *
     * @param own is given the gradient by the level and by the slope
     */
    double cost(double[] modes, double[] own) {
        double squares = 0;
        double tilted = 0;
        for (int i = 0; i < modes.length; i++) {
            double square = modes[i] * modes[i] * inverseVariances[i];
            squares += square;
            tilted += square * tilts[i];
            modes[i] *= 2 * inverseVariances[i];
        }
        double rough = Math.log(rms() / usualRms) / LOG_RMS_SIGMA;
        double excess = slope - LEAST_SLOPE;
        double steep = Math.log(excess / (USUAL_SLOPE - LEAST_SLOPE)) / LOG_EXCESS_SIGMA;
        own[0] = 2 * (modeCount() - squares + rough / LOG_RMS_SIGMA);
        own[1] = 2 * ((steep / LOG_EXCESS_SIGMA + 1) / excess - tilted + rough / LOG_RMS_SIGMA * logRmsBySlope);
        return excess > 0
                ? squares + 2 * modeCount() * level + rough * rough + steep * steep + 2 * Math.log(excess)
                : Double.POSITIVE_INFINITY;
    }
}
