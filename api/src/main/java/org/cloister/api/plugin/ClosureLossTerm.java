package org.cloister.api.plugin;

import java.util.Arrays;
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
    private final ClosureTerms.Loss loss;
    private final ClosureValues measured;
    private final double[] inverseSigmas;
    private final double[] modelLogs;
    private final double[] excesses;
    private final double[] squares;
    private final double[] losses;
    private final double[] slopes;

    ClosureLossTerm(TermContext context, ClosureSet closures, ClosureTerms.Loss loss) {
        if (closures.size() == 0) {
            throw new InputException("these data have no loop of " + closures.legs() + " stations observing at once");
        }
        this.closures = closures;
        this.loss = loss;
        Visibilities data = context.observation().visibilities();
        measured = ClosureValues.of(closures, data, context.rules());
        isPhase = measured.arePhases();
        inverseSigmas = new double[closures.size()];
        Arrays.setAll(inverseSigmas, closure -> 1 / measured.sigma(closure));
        modelLogs = new double[data.size()];
        excesses = new double[closures.size()];
        squares = new double[closures.size()];
        losses = new double[closures.size()];
        slopes = new double[closures.size()];
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        takeLosses(model);
        double scale = weight / count();
        double sum = 0;
        for (int closure = 0; closure < inverseSigmas.length; closure++) {
            double excess = excesses[closure];
            double inverseSigma = inverseSigmas[closure];
            sum += losses[closure];
            double squareSlope = 2 * (isPhase ? Math.sin(excess) : excess) * inverseSigma * inverseSigma;
            spread(closure, scale * slopes[closure] * squareSlope, model, gradient);
        }
        return scale * sum;
    }

    @Override
    public int count() {
        return inverseSigmas.length;
    }

    @Override
    public double[] residuals(VisibilityBuffer model) {
        takeLosses(model);
        double[] residuals = new double[count()];
        for (int closure = 0; closure < residuals.length; closure++) {
            residuals[closure] = Math.copySign(Math.sqrt(losses[closure]), -measured.misfit(excesses[closure]));
        }
        return residuals;
    }

    private void takeLosses(VisibilityBuffer model) {
        takeLogs(model);
        for (int closure = 0; closure < squares.length; closure++) {
            excesses[closure] = measured.excess(closure, modelLogs);
            double z = measured.misfit(excesses[closure]) * inverseSigmas[closure];
            squares[closure] = z * z;
        }
        loss.evaluate(squares, losses, slopes);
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
