package org.cloister.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.ModelImage;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.VisibilityBuffer;

/** J = Σ α·χ² + Σ β·R + γ·(the image model's prior cost), in one forward and one adjoint transform. */
final class ComposedObjective implements Objective {
    /** A data term or a regularizer with its name and weight. */
    record Weighted<T>(String name, T part, double weight) {}

    private final ForwardModel forward;
    private final ForwardModel.Weights priorWeights;

    private final List<Weighted<DataTerm>> terms;
    private final List<Weighted<Regularizer>> regularizers;
    private final VisibilityBuffer model;
    private final VisibilityBuffer modelGradient;
    private final double[] pixelGradient;
    private int evaluations;

    ComposedObjective(
            ForwardModel forward,
            ForwardModel.Weights priorWeights,
            List<Weighted<DataTerm>> terms,
            List<Weighted<Regularizer>> regularizers) {
        this.forward = forward;
        this.priorWeights = priorWeights;
        this.terms = terms;
        this.regularizers = regularizers;
        model = new VisibilityBuffer(forward.pointCount());
        modelGradient = new VisibilityBuffer(forward.pointCount());
        pixelGradient = new double[forward.pixelCount()];
    }

    @Override
    public double evaluate(double[] parameters, double[] gradient) {
        evaluations++;
        ModelImage image = forward.observe(parameters, model);
        modelGradient.clear();
        double cost = 0;
        for (Weighted<DataTerm> term : terms) {
            cost += term.part().evaluate(model, term.weight(), modelGradient);
        }
        Arrays.fill(pixelGradient, 0);
        for (Weighted<Regularizer> regularizer : regularizers) {
            cost += regularizer.part().evaluate(image, regularizer.weight(), pixelGradient);
        }
        return cost + forward.pullBack(model, modelGradient, pixelGradient, priorWeights, gradient);
    }

    int evaluations() {
        return evaluations;
    }

    List<TermFit> fits(double[] parameters) {
        forward.observe(parameters, model);
        return terms.stream()
                .map(term -> new BoundTerm(term.name(), term.part()).fit(model))
                .toList();
    }

    /** Names the first part whose value or gradient is NaN or infinite at some parameters. */
    String blame(double[] parameters) {
        ModelImage image = forward.observe(parameters, model);
        if (!isFinite(0, image.pixels())) {
            return "the image model";
        }
        if (!isFinite(0, model.real(), model.imaginary())) {
            return "the transform '" + forward.transformName() + "'";
        }
        modelGradient.clear();
        for (Weighted<DataTerm> term : terms) {
            if (!isFinite(
                    term.part().evaluate(model, term.weight(), modelGradient),
                    modelGradient.real(),
                    modelGradient.imaginary())) {
                return "the data term '" + term.name() + "'";
            }
        }
        Arrays.fill(pixelGradient, 0);
        for (Weighted<Regularizer> regularizer : regularizers) {
            if (!isFinite(regularizer.part().evaluate(image, regularizer.weight(), pixelGradient), pixelGradient)) {
                return "the regularizer '" + regularizer.name() + "'";
            }
        }
        return "the objective";
    }

    private static boolean isFinite(double value, double[]... arrays) {
        return Double.isFinite(value)
                && Stream.of(arrays).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }
}
