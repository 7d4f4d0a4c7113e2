package org.cloister.engine.internal.objective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.Raster;
import org.cloister.engine.internal.sky.UnseenFlux;

/** J = Σ α·χ² + Σ β·R + γ·(the parameters' prior cost), in one pass through the equation and one back. */
public final class ComposedObjective implements Objective {
    /** A data term with its weight. */
    record WeightedTerm(BoundTerm bound, double weight) {
        double evaluate(VisibilityBuffer model, VisibilityBuffer gradient) {
            return bound.term().evaluate(model, weight, gradient);
        }
    }

    /** A regularizer with its weight, and the raster that it judges. */
    record WeightedRegularizer(String name, Regularizer regularizer, double weight, Raster raster) {
        double evaluate(double share) {
            return regularizer.evaluate(raster.image(), share * weight, raster.pixelGradient());
        }
    }

    /** Weights are products of a few factors, so equal ones differ by no more than this share. */
    private static final double ROUNDING = 1e-12;

    private final MeasurementEquation equation;
    private final List<WeightedTerm> terms;
    private final List<WeightedRegularizer> regularizers;
    private final UnseenFlux unseen;
    private final double unit;
    private final VisibilityBuffer modelGradient;
    private int evaluations;

    /** The unit, γ, is what one unit of unreduced χ² weighs. */
    ComposedObjective(
            MeasurementEquation equation,
            List<WeightedTerm> terms,
            List<WeightedRegularizer> regularizers,
            UnseenFlux unseen,
            double unit) {
        this.equation = equation;
        this.terms = terms;
        this.regularizers = regularizers;
        this.unseen = unseen;
        this.unit = unit;
        modelGradient = equation.newBuffer();
    }

    @Override
    public double evaluate(double[] coordinates, double[] gradient) {
        return evaluate(coordinates, 1, gradient);
    }

    private double evaluate(double[] coordinates, double imagePriorShare, double[] gradient) {
        evaluations++;
        VisibilityBuffer model = equation.observe(coordinates);
        modelGradient.clear();
        double cost = 0;
        for (WeightedTerm term : terms) {
            cost += term.evaluate(model, modelGradient);
        }
        for (WeightedRegularizer regularizer : regularizers) {
            cost += regularizer.evaluate(imagePriorShare);
        }
        return cost + equation.pullBack(coordinates, modelGradient, unseen, imagePriorShare * unit, unit, gradient);
    }

    public MeasurementEquation equation() {
        return equation;
    }

    /** J with one more term, whose value is a plain sum of squares. */
    public ComposedObjective plus(DataTerm extra) {
        List<WeightedTerm> more = new ArrayList<>(terms);
        more.add(new WeightedTerm(new BoundTerm("", extra), unit));
        return new ComposedObjective(equation, more, regularizers, unseen, unit);
    }

    /** Why no multiple of J is −2 ln(posterior); empty if one is. */
    public Optional<String> whyNoPosterior() {
        for (WeightedTerm each : terms) {
            DataTerm term = each.bound().term();
            if (!term.isLikelihood()) {
                return Optional.of("the data term '" + each.bound().name() + "' is not a likelihood");
            }
            if (Math.abs(each.weight() / (unit * term.realCount()) - 1) > ROUNDING) {
                return Optional.of("the data term '" + each.bound().name()
                        + "' does not count as its noise says; give it a weight of 1, and weighting = \"none\"");
            }
        }
        return Optional.empty();
    }

    /** J scaled to −2 ln(posterior), which it is unless {@link #whyNoPosterior} says otherwise. */
    public Objective posterior() {
        return posterior(1);
    }

    /** The same, with the image models' priors and the regularizers at a share of their weight. */
    public Objective posterior(double imagePriorShare) {
        return (coordinates, gradient) -> {
            double cost = evaluate(coordinates, imagePriorShare, gradient);
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] /= unit;
            }
            return cost / unit;
        };
    }

    /** −2 ln(posterior) as a density in the coordinates, with the noise multiplied by a factor. */
    public Objective density(double errorScale) {
        Objective posterior = posterior();
        double weight = 1 / (errorScale * errorScale);
        return (point, gradient) -> {
            double cost = weight * posterior.evaluate(point, gradient);
            Arrays.setAll(gradient, i -> weight * gradient[i]);
            return cost + equation.volumeCost(point, gradient);
        };
    }

    int evaluations() {
        return evaluations;
    }

    public List<ChiSquared> fits(double[] coordinates) {
        VisibilityBuffer model = equation.observe(coordinates);
        return terms.stream().map(term -> term.bound().fit(model)).toList();
    }

    /** Names the first part whose value or gradient is NaN or infinite at some coordinates. */
    String blame(double[] coordinates) {
        VisibilityBuffer model = equation.observe(coordinates);
        Optional<String> onTheWay = equation.blameForModel();
        if (onTheWay.isPresent()) {
            return onTheWay.get();
        }
        modelGradient.clear();
        for (WeightedTerm term : terms) {
            if (!Double.isFinite(term.evaluate(model, modelGradient)) || !Buffers.isFinite(modelGradient)) {
                return "the data term '" + term.bound().name() + "'";
            }
        }
        for (WeightedRegularizer each : regularizers) {
            if (!Double.isFinite(each.evaluate(1))
                    || !Buffers.isFinite(each.raster().pixelGradient())) {
                return "the regularizer '" + each.name() + "'";
            }
        }
        evaluate(coordinates, new double[coordinates.length]);
        return equation.blameForGradient().orElse("the objective");
    }
}
