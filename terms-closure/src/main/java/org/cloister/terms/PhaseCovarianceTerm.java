package org.cloister.terms;

import java.util.stream.IntStream;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;

/** Gives the model the measured amplitudes, so that only its phases are left for a phase-only gain fit to judge. */
final class PhaseCovarianceTerm implements DataTerm {
    private final GainsTerm phasesOnly;
    private final double[] amplitudes;
    private final VisibilityBuffer matched;
    private final VisibilityBuffer matchedGradient;

    PhaseCovarianceTerm(GainsTerm phasesOnly, Visibilities data) {
        this.phasesOnly = phasesOnly;
        amplitudes =
                IntStream.range(0, data.size()).mapToDouble(data::amplitude).toArray();
        matched = new VisibilityBuffer(data.size());
        matchedGradient = new VisibilityBuffer(data.size());
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        for (int i = 0; i < amplitudes.length; i++) {
            double scale = amplitudes[i] / Math.sqrt(Models.power(model, i));
            matched.real()[i] = scale * model.real()[i];
            matched.imaginary()[i] = scale * model.imaginary()[i];
        }
        matchedGradient.clear();
        double cost = phasesOnly.evaluate(matched, weight, matchedGradient);
        for (int i = 0; i < amplitudes.length; i++) {
            // G = ∂χ²/∂φ · iM/|M|².
            double slope = (matchedGradient.imaginary()[i] * matched.real()[i]
                            - matchedGradient.real()[i] * matched.imaginary()[i])
                    / Models.power(model, i);
            gradient.add(i, -slope * model.imaginary()[i], slope * model.real()[i]);
        }
        return cost;
    }

    @Override
    public int count() {
        return phasesOnly.count();
    }

    @Override
    public boolean isLikelihood() {
        return true;
    }
}
