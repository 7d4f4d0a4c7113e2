package org.cloister.terms;

import java.util.Set;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/** {@code amp}: χ² = (1/N) Σ (|V| − |M|)²/σ². */
public final class AmpProvider implements DataTermProvider {
    @Override
    public String name() {
        return "amp";
    }

    @Override
    public String description() {
        return "Visibility amplitudes; needs calibrated amplitudes";
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return Set.of(Calibration.AMPLITUDE);
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        return new AmplitudeTerm(context.observation().visibilities(), context.rules());
    }
}
