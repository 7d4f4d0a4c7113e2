package org.cloister.terms;

import java.util.List;
import java.util.Set;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/**
 * {@code logcamp-cov}: χ² = (1/N) min Σ w·(ln|V/M| − a₁ − a₂)² + Σ a²/s² over the station offsets of each slot, with w
 * = |V|²/σ². With no s it is the χ² of any N independent log closure amplitudes with their full covariance (Blackburn
 * et al. 2020).
 */
public final class LogcampCovProvider implements DataTermProvider {
    @Override
    public String name() {
        return "logcamp-cov";
    }

    @Override
    public String description() {
        return "Log closure amplitudes with their exact covariance; needs no calibration";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FittedGains.GAIN_SIGMA);
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return FittedGains.reliance(options);
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        return new AmplitudeCovarianceTerm(context, FittedGains.gainSigma(options));
    }
}
