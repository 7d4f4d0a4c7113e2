package org.cloister.api.plugin;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.closure.ClosureValues;
import org.cloister.api.data.Visibilities;

/** A loss on the misfit of each closure phase or log closure amplitude, and its gradient. */
final class ClosureLossTerm implements DataTerm {
    /** Keeps an exact null from dividing by zero, and is far below any real |M|² in Jy². */
    private static final double LEAST_POWER = 1e-100;

    private final ClosureSet closures;
    private final boolean isPhase;
    private final DoubleUnaryOperator loss;
    private final DoubleUnaryOperator slope;
    private final ClosureValues measured;
    private final double[] inverseSigmas;
    private final double[] modelLogs;

    ClosureLossTerm(TermContext context, ClosureSet closures, DoubleUnaryOperator loss, DoubleUnaryOperator slope) {
        if (closures.size() == 0) {
            throw new InputException("these data have no loop of " + closures.legs() + " stations observing at once");
        }
        this.closures = closures;
        this.loss = loss;
        this.slope = slope;
        Visibilities data = context.observation().visibilities();
        measured = ClosureValues.of(closures, data, context.rules());
        isPhase = measured.arePhases();
        inverseSigmas = new double[closures.size()];
        Arrays.setAll(inverseSigmas, closure -> 1 / measured.sigma(closure));
        modelLogs = new double[data.size()];
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        takeLogs(model);
        double scale = weight / count();
        double sum = 0;
        for (int closure = 0; closure < inverseSigmas.length; closure++) {
            double excess = measured.excess(closure, modelLogs);
            double inverseSigma = inverseSigmas[closure];
            double z = measured.misfit(excess) * inverseSigma;
            sum += loss.applyAsDouble(z * z);
            double squareSlope = 2 * (isPhase ? Math.sin(excess) : excess) * inverseSigma * inverseSigma;
            spread(closure, scale * slope.applyAsDouble(z * z) * squareSlope, model, gradient);
        }
        return scale * sum;
    }

    @Override
    public int count() {
        return inverseSigmas.length;
    }

    @Override
    public double[] residuals(VisibilityBuffer model) {
        takeLogs(model);
        double[] residuals = new double[count()];
        for (int closure = 0; closure < residuals.length; closure++) {
            double z = -measured.misfit(measured.excess(closure, modelLogs)) * inverseSigmas[closure];
            residuals[closure] = Math.copySign(Math.sqrt(loss.applyAsDouble(z * z)), z);
        }
        return residuals;
    }

    private void takeLogs(VisibilityBuffer model) {
        for (int sample = 0; sample < modelLogs.length; sample++) {
            modelLogs[sample] = isPhase
                    ? Math.atan2(model.imaginary()[sample], model.real()[sample])
                    : 0.5 * Math.log(power(model, sample));
        }
    }

    /** The gradient of ln|M| is M/|M|², and that of arg M is i times it. */
    private void spread(int closure, double closureSlope, VisibilityBuffer model, VisibilityBuffer gradient) {
        for (int leg = 0; leg < closures.legs(); leg++) {
            int sample = closures.sample(closure, leg);
            double factor = closures.sign(closure, leg) * closureSlope / power(model, sample);
            double real = factor * model.real()[sample];
            double imaginary = factor * model.imaginary()[sample];
            gradient.add(sample, isPhase ? -imaginary : real, isPhase ? real : imaginary);
        }
    }

    private static double power(VisibilityBuffer model, int sample) {
        double real = model.real()[sample];
        double imaginary = model.imaginary()[sample];
        return real * real + imaginary * imaginary + LEAST_POWER;
    }
}
