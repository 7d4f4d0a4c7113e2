package org.cloister.terms;

import java.util.Set;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/** {@code cphase}: χ² = (2/N) Σ (1 − cos(arg B − arg B_M))/q, where B = V₁₂V₂₃V₃₁. */
public final class CphaseProvider implements DataTermProvider {
    @Override
    public String name() {
        return "cphase";
    }

    @Override
    public String description() {
        return "Closure phases; needs no calibration";
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return Set.of();
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        return new ClosurePhaseTerm(
                Triangles.withPhases(context), context.observation().samples().size());
    }
}
