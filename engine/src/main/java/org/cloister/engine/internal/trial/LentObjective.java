package org.cloister.engine.internal.trial;

import java.util.function.Function;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialObjective;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.SkyEstimate;

/** A round's objective as a mode is lent it. */
final class LentObjective implements TrialObjective {
    private final Objective objective;
    private final MeasurementEquation equation;
    private final double[] start;
    private final Progress progress;
    private final Function<SkyEstimate, TrialModel> modelOf;

    LentObjective(
            Objective objective,
            MeasurementEquation equation,
            double[] start,
            Progress progress,
            Function<SkyEstimate, TrialModel> modelOf) {
        this.objective = objective;
        this.equation = equation;
        this.start = start.clone();
        this.progress = progress;
        this.modelOf = modelOf;
    }

    @Override
    public double evaluate(double[] coordinates, double[] gradient) {
        progress.stopIfCancelled();
        return objective.evaluate(coordinates, gradient);
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public int imageCoordinates() {
        return equation.imageCoordinates();
    }

    @Override
    public int coordinateOf(String parameter) {
        return equation.coordinatesOf(parameter::equals).findFirst().orElse(-1);
    }

    @Override
    public double numberStep() {
        return MeasurementEquation.NUMBER_STEP;
    }

    @Override
    public VisibilityBuffer observe(double[] coordinates) {
        progress.stopIfCancelled();
        return equation.observe(coordinates);
    }

    @Override
    public TrialModel modelAt(double[] coordinates) {
        return modelOf.apply(equation.decode(coordinates));
    }
}
