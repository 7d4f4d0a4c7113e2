package org.cloister.optimizers;

import org.cloister.api.plugin.Objective;

/** Parameters with their cost and gradient. */
final class Point {
    final double[] parameters;
    final double[] gradient;
    double cost;

    Point(int size) {
        parameters = new double[size];
        gradient = new double[size];
    }

    void evaluate(Objective objective) {
        cost = objective.evaluate(parameters, gradient);
    }
}
