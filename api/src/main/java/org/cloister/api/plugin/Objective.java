package org.cloister.api.plugin;

/** A smooth function to minimize. */
public interface Objective {
    /** Returns the cost and overwrites the gradient. The cost may be NaN or infinite far from the minimum. */
    double evaluate(double[] parameters, double[] gradient);
}
