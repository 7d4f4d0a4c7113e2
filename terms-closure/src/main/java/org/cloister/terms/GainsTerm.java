package org.cloister.terms;

import java.util.List;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.GainSolver;

/** The sum of the slots' least costs, over the degrees of freedom. */
record GainsTerm(List<GainSolver> slots, int count, boolean follows) implements DataTerm {
    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        double sum = 0;
        for (GainSolver slot : slots) {
            sum += follows ? slot.follow(model) : slot.solve(model);
            slot.addGradient(weight / count, gradient);
        }
        return weight * sum / count;
    }

    @Override
    public boolean isLikelihood() {
        return true;
    }
}
