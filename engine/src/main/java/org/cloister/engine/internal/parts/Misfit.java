package org.cloister.engine.internal.parts;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.objective.BoundTerm;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.Buffers;

/** The unreduced χ² of a round's terms, and what can be told about any such terms from its gradient. */
public final class Misfit {
    /** A probe of this share of each amplitude is still linear, and far above a gain solver's tolerance. */
    private static final double PROBE = 0.01;

    private static final int PROBES = 2;

    private final List<DataTerm> terms;
    private final int count;

    public Misfit(Fitter fitter, Dataset data, Round round) {
        this(fitter.terms().bindForDescent(round, data, round.addedNoise(fitter.plan())).stream()
                .map(BoundTerm::term)
                .toList());
    }

    Misfit(List<DataTerm> terms) {
        this.terms = terms;
        count = terms.stream().mapToInt(DataTerm::realCount).sum();
    }

    /** How many real numbers it sums. */
    public int count() {
        return count;
    }

    public double of(VisibilityBuffer model) {
        return of(model, new VisibilityBuffer(model.size()));
    }

    /** Overwrites the gradient too. */
    double of(VisibilityBuffer model, VisibilityBuffer gradient) {
        gradient.clear();
        double sum = 0;
        for (DataTerm term : terms) {
            sum += term.evaluate(model, term.realCount(), gradient);
        }
        return sum;
    }

    VisibilityBuffer gradientAt(VisibilityBuffer model) {
        VisibilityBuffer gradient = new VisibilityBuffer(model.size());
        of(model, gradient);
        return gradient;
    }

    /** Twice the log of the likelihood ratio of two fits, where the noise may be larger than stated but not smaller. */
    public double evidence(double worse, double better) {
        return deviance(worse) - deviance(better);
    }

    private double deviance(double cost) {
        return cost > count ? count * Math.log(cost / count) : cost - count;
    }

    /** About 1/σ² for each sample of a model, from how the gradient answers to random nudges. */
    double[] weightsAt(VisibilityBuffer model) {
        SplittableRandom random = new SplittableRandom(count);
        VisibilityBuffer before = gradientAt(model);
        double[] weights = new double[model.size()];
        double[] nudges = new double[model.size()];
        Arrays.setAll(nudges, i -> PROBE * length(model.real()[i], model.imaginary()[i]) + Float.MIN_NORMAL);
        for (int probe = 0; probe < PROBES; probe++) {
            VisibilityBuffer nudged = Buffers.copyOf(model);
            for (int i = 0; i < weights.length; i++) {
                nudged.add(
                        i,
                        random.nextBoolean() ? nudges[i] : -nudges[i],
                        random.nextBoolean() ? nudges[i] : -nudges[i]);
            }
            VisibilityBuffer after = gradientAt(nudged);
            for (int i = 0; i < weights.length; i++) {
                weights[i] += length(after.real()[i] - before.real()[i], after.imaginary()[i] - before.imaginary()[i])
                        / (2 * Math.sqrt(2) * nudges[i] * PROBES);
            }
        }
        return weights;
    }

    private static double length(double real, double imaginary) {
        return Math.sqrt(real * real + imaginary * imaginary);
    }
}
