package org.cloister.engine.internal.fit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.objective.BoundTerm;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.engine.internal.sky.ShapeEquation;

/** The −2 ln(posterior) of trials under one round's terms: their unreduced χ², and any prior of a plugin. */
final class CostFunction {
    /** A trial with its cost, and the gradient of that by the unknowns. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Slope(TrialSky trial, double[] gradient) {
        boolean isFinite() {
            return Double.isFinite(trial.cost()) && Buffers.isFinite(gradient);
        }
    }

    private final ShapeEquation equation;
    private final List<BoundTerm> terms;
    private final double[] weights;
    private final VisibilityBuffer modelGradient;
    private int evaluations;

    CostFunction(Fitter fitter, Dataset data, ImageContext frame, Round round) {
        equation = fitter.minimizer(data, frame).shapeEquation();
        terms = fitter.terms().bind(round, data, round.addedNoise(fitter.plan()));
        weights = terms.stream()
                .mapToDouble(each ->
                        each.term().realCount() * requireNonNull(round.terms().get(each.name())))
                .toArray();
        modelGradient = new VisibilityBuffer(data.observation().samples().size());
    }

    ShapeEquation equation() {
        return equation;
    }

    List<BoundTerm> terms() {
        return terms;
    }

    /** How many real numbers it sums. */
    int count() {
        return terms.stream().mapToInt(each -> each.term().realCount()).sum();
    }

    int evaluations() {
        return evaluations;
    }

    /** In a buffer that the next use of this overwrites. */
    VisibilityBuffer observe(TrialSky trial) {
        return equation.observe(trial.values(), trial.present());
    }

    TrialSky of(TrialSky trial) {
        evaluations++;
        VisibilityBuffer model = observe(trial);
        modelGradient.clear();
        double cost = equation.priorCost();
        for (int k = 0; k < weights.length; k++) {
            cost += terms.get(k).term().evaluate(model, weights[k], modelGradient);
        }
        return trial.withCost(cost);
    }

    Slope slopeAt(TrialSky trial) {
        return new Slope(of(trial), equation.pullBack(modelGradient));
    }

    /** The gradient by the model's visibilities, as {@link #of} left it. */
    VisibilityBuffer modelGradient() {
        return modelGradient;
    }
}
