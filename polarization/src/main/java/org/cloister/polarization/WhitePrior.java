package org.cloister.polarization;

import org.cloister.api.sky.Parameterized;
import org.cloister.numerics.internal.Kernels;

/** An owner of parameters that are each expected to be N(0, 1). */
interface WhitePrior extends Parameterized {
    @Override
    default double priorCost(double[] values, double weight, double[] gradient) {
        Kernels.BEST.addScaled(gradient, 2 * weight, values, gradient);
        return weight * Kernels.BEST.dot(values, values);
    }
}
