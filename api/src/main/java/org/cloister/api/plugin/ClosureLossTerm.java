package org.cloister.api.plugin;

import java.util.function.DoubleUnaryOperator;
import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Visibilities;

/** Either closure quantity is a signed sum of one part of ln M over its legs: the phase, or the log amplitude. */
final class ClosureLossTerm implements DataTerm {
    /** Keeps an exact null from dividing by zero, and is far below any real |M|² in Jy². */
    private static final double LEAST_POWER = 1e-100;

    private final ClosureSet closures;
    private final boolean isPhase;
    private final DoubleUnaryOperator loss;
    private final DoubleUnaryOperator slope;
    private final double[] measured;
    private final double[] inverseSigmas;
    private final double[] modelLogs;

    ClosureLossTerm(TermContext context, ClosureSet closures, DoubleUnaryOperator loss, DoubleUnaryOperator slope) {
        if (closures.size() == 0) {
            throw new InputException("these data have no loop of " + closures.legs() + " stations observing at once");
        }
        this.closures = closures;
        this.loss = loss;
        this.slope = slope;
        isPhase = closures.legs() == 3;
        Visibilities data = context.observation().visibilities();
        measured = new double[closures.size()];
        inverseSigmas = new double[closures.size()];
        modelLogs = new double[data.size()];
        for (int closure = 0; closure < measured.length; closure++) {
            double variance = 0;
            for (int leg = 0; leg < closures.legs(); leg++) {
                int sample = closures.sample(closure, leg);
                double amplitude =
                        isPhase ? data.amplitude(sample) : context.rules().amplitude(data, sample);
                measured[closure] +=
                        closures.sign(closure, leg) * (isPhase ? data.phaseRadians(sample) : Math.log(amplitude));
                variance += Math.pow(data.sigma(sample) / amplitude, 2);
            }
            inverseSigmas[closure] = 1 / Math.sqrt(variance);
        }
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        takeLogs(model);
        double scale = weight / count();
        double sum = 0;
        for (int closure = 0; closure < measured.length; closure++) {
            double excess = excess(closure);
            double inverseSigma = inverseSigmas[closure];
            double z = chord(excess) * inverseSigma;
            sum += loss.applyAsDouble(z * z);
            double squareSlope = 2 * (isPhase ? Math.sin(excess) : excess) * inverseSigma * inverseSigma;
            spread(closure, scale * slope.applyAsDouble(z * z) * squareSlope, model, gradient);
        }
        return scale * sum;
    }

    @Override
    public int count() {
        return measured.length;
    }

    @Override
    public double[] residuals(VisibilityBuffer model) {
        takeLogs(model);
        double[] residuals = new double[count()];
        for (int closure = 0; closure < residuals.length; closure++) {
            double z = -chord(excess(closure)) * inverseSigmas[closure];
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

    /** Model minus data; a phase is wrapped to ±π. */
    private double excess(int closure) {
        double sum = -measured[closure];
        for (int leg = 0; leg < closures.legs(); leg++) {
            sum += closures.sign(closure, leg) * modelLogs[closures.sample(closure, leg)];
        }
        return isPhase ? sum - 2 * Math.PI * Math.rint(sum / (2 * Math.PI)) : sum;
    }

    private double chord(double excess) {
        return isPhase ? 2 * Math.sin(excess / 2) : excess;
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
