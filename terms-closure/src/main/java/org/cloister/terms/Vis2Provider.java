package org.cloister.terms;

import java.util.Set;
import org.cloister.api.InputException;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/** {@code vis2}: χ² = (1/N) Σ (|V|² − |M|²)²/σ². Optical data are normalized, so it holds the flux near 1. */
public final class Vis2Provider implements DataTermProvider {
    @Override
    public String name() {
        return "vis2";
    }

    @Override
    public String description() {
        return "Squared visibilities of optical data, which are normalized to unit flux";
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return Set.of(Calibration.AMPLITUDE);
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        SquaredVisibilities data = context.observation()
                .find(SquaredVisibilities.class)
                .orElseThrow(() -> new InputException("these data have no squared visibilities"
                        + (context.observation().hasStationGains() ? "; use amp for radio data" : "")));
        return new SquaredVisibilityTerm(data, context.rules());
    }
}
