package org.cloister.terms;

import java.util.Set;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/** {@code bs}: χ² = (1/2N) Σ |B − B_M|²/(|B|²q), where B = V₁₂V₂₃V₃₁. */
public final class BsProvider implements DataTermProvider {
    @Override
    public String name() {
        return "bs";
    }

    @Override
    public String description() {
        return "Bispectra; needs calibrated amplitudes";
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return Set.of(Calibration.AMPLITUDE);
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        return new BispectrumTerm(Triangles.withAmplitudes(context));
    }
}
