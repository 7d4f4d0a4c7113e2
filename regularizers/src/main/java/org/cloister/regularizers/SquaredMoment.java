package org.cloister.regularizers;

import java.util.function.DoubleBinaryOperator;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.plugin.ModelImage;
import org.cloister.api.plugin.Regularizer;
import org.cloister.numerics.internal.Kernels;

/** (Σ I·w − wanted)², for a fixed map of weights w. */
final class SquaredMoment implements Regularizer {
    private final double[] map;
    private final double wanted;

    /** The map is a function of (east, north) in radians. */
    SquaredMoment(Grid grid, DoubleBinaryOperator map, double wanted) {
        this.map = Image.sample(grid, map).toArray();
        this.wanted = wanted;
    }

    @Override
    public double evaluate(ModelImage image, double weight, double[] gradient) {
        double excess = Kernels.BEST.dot(image.pixels(), map) - wanted;
        Kernels.BEST.addScaled(gradient, 2 * weight * excess, map, gradient);
        return weight * excess * excess;
    }
}
