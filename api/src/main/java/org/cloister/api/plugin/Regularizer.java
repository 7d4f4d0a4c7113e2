package org.cloister.api.plugin;

/** A cost R that prefers some images to others where the data cannot tell. Lower is better. */
public interface Regularizer {
    /** Returns weight · R, and adds weight · ∂R/∂I to the gradient. */
    double evaluate(ModelImage image, double weight, double[] gradient);
}
