package org.cloister.terms;

import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/** {@code vis}: χ² = (1/2N) Σ |V − M|²/σ². */
public final class VisProvider implements DataTermProvider {
    @Override
    public String name() {
        return "vis";
    }

    @Override
    public String description() {
        return "Complex visibilities; needs calibrated amplitudes and phases";
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        return new VisibilityTerm(context.observation().visibilities());
    }
}
