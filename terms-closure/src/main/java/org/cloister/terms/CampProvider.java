package org.cloister.terms;

import java.util.Set;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/** {@code camp}: χ² = (1/N) Σ (C − C_M)²/(C²q), where C = |V₁₂V₃₄|/|V₁₃V₂₄| is turned so that C ≤ 1. */
public final class CampProvider implements DataTermProvider {
    @Override
    public String name() {
        return "camp";
    }

    @Override
    public String description() {
        return "Closure amplitudes; needs no calibration";
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return Set.of();
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        return new ClosureAmplitudeTerm(context, ClosureAmplitudeTerm.Scale.LINEAR);
    }
}
