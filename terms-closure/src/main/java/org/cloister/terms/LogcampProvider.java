package org.cloister.terms;

import java.util.Set;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/** {@code logcamp}: χ² = (1/N) Σ (ln C − ln C_M)²/q, where C = |V₁₂V₃₄|/|V₁₃V₂₄|. */
public final class LogcampProvider implements DataTermProvider {
    @Override
    public String name() {
        return "logcamp";
    }

    @Override
    public String description() {
        return "Log closure amplitudes; needs no calibration";
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return Set.of();
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        return new ClosureAmplitudeTerm(context, ClosureAmplitudeTerm.Scale.LOGARITHMIC);
    }
}
