package org.cloister.polarization;

import java.util.Set;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/**
 * {@code ctrace}: χ² = (1/2N) Σ |T − T̂|²/σ² over the closure traces T = ½·tr(V₁₂·V₃₂⁻¹·V₃₄·V₁₄⁻¹). No gain, leakage
 * or field rotation changes them, and neither does a turn of the EVPA.
 */
public final class CtraceProvider implements DataTermProvider {
    static final String NAME = "ctrace";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "Closure traces of four correlations; needs no calibration of gains or leakage";
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return Set.of();
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        ClosureTraceTerm term = new ClosureTraceTerm(context);
        if (term.count() == 0) {
            throw new InputException("closure traces need 4 stations observing at once, with all four correlations"
                    + " well above the noise, and these data have none");
        }
        return term;
    }
}
