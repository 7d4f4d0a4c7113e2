package org.cloister.optimizers;

import org.cloister.numerics.internal.Kernels;

/** The two-loop recursion of limited-memory BFGS, with each update fused to the next dot product. */
final class Lbfgs implements DirectionRule {
    private final Kernels kernels = Kernels.BEST;

    /** Rings of the last steps s and gradient changes y. */
    private final double[][] steps;

    private final double[][] changes;
    private final double[] curvatures;
    private final double[] alphas;
    private int stored;
    private int newest;

    Lbfgs(int size, int memory) {
        steps = new double[memory][size];
        changes = new double[memory][size];
        curvatures = new double[memory];
        alphas = new double[memory];
    }

    /** Wolfe's c₂, loose as is usual for quasi-Newton methods, so that the unit step is mostly taken at once. */
    @Override
    public double curvatureLimit() {
        return 0.9;
    }

    @Override
    public void reset() {
        stored = 0;
    }

    @Override
    public double turn(Point from, Point to, double step, double[] direction) {
        newest = (newest + 1) % steps.length;
        stored = Math.min(stored + 1, steps.length);
        kernels.addScaled(to.parameters, -1, from.parameters, steps[newest]);
        kernels.addScaled(to.gradient, -1, from.gradient, changes[newest]);
        curvatures[newest] = kernels.dot(steps[newest], changes[newest]);
        Descent.pointDownhill(to, direction);
        if (!(curvatures[newest] > 0)) {
            // Only a step that fell short of Wolfe's conditions gets here, and it would spoil the estimate.
            reset();
            return Descent.unitStep(direction);
        }
        applyInverseHessian(direction);
        return 1;
    }

    private void applyInverseHessian(double[] vector) {
        double dot = kernels.dot(vector, steps[newest]);
        for (int age = 0; age < stored; age++) {
            int i = slot(age);
            alphas[i] = dot / curvatures[i];
            dot = kernels.addScaledThenDot(
                    vector, -alphas[i], changes[i], age + 1 < stored ? steps[slot(age + 1)] : changes[i]);
        }
        double scale = curvatures[newest] / kernels.dot(changes[newest], changes[newest]);
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= scale;
        }
        dot *= scale;
        for (int age = stored - 1; age >= 0; age--) {
            int i = slot(age);
            dot = kernels.addScaledThenDot(
                    vector, alphas[i] - dot / curvatures[i], steps[i], age > 0 ? changes[slot(age - 1)] : steps[i]);
        }
    }

    private int slot(int age) {
        return Math.floorMod(newest - age, steps.length);
    }
}
