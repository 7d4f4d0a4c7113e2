package org.cloister.regularizers;

import java.util.Arrays;
import org.cloister.api.Grid;
import org.cloister.api.plugin.ModelImage;
import org.cloister.api.plugin.Regularizer;

/** Σ √(Δx² + Δy² + ε²), on a copy of the image with a border of zeros so that the loop has no edge cases. */
final class TotalVariation implements Regularizer {
    private final int width;
    private final int height;
    private final int stride;
    private final double epsilonSquared;
    private final double[] bordered;
    private final double[] slopes;

    TotalVariation(Grid grid, double epsilonJy) {
        width = grid.width();
        height = grid.height();
        stride = width + 2;
        // The smallest normal number keeps a flat patch from dividing zero by zero.
        epsilonSquared = Math.max(epsilonJy * epsilonJy, Double.MIN_NORMAL);
        bordered = new double[stride * (height + 2)];
        slopes = new double[bordered.length];
    }

    @Override
    public double evaluate(ModelImage image, double weight, double[] gradient) {
        for (int row = 0; row < height; row++) {
            System.arraycopy(image.pixels(), row * width, bordered, (row + 1) * stride + 1, width);
        }
        Arrays.fill(slopes, 0);
        double sum = 0;
        for (int row = 0; row <= height; row++) {
            sum += sumRow(row * stride);
        }
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                gradient[row * width + column] += weight * slopes[(row + 1) * stride + column + 1];
            }
        }
        return weight * sum;
    }

    private double sumRow(int start) {
        double sum = 0;
        for (int i = start; i <= start + width; i++) {
            double east = bordered[i + 1] - bordered[i];
            double north = bordered[i + stride] - bordered[i];
            double length = Math.sqrt(east * east + north * north + epsilonSquared);
            double inverse = 1 / length;
            sum += length;
            slopes[i] -= (east + north) * inverse;
            slopes[i + 1] += east * inverse;
            slopes[i + stride] += north * inverse;
        }
        return sum;
    }
}
