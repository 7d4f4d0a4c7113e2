package org.cloister.polarization;

import java.util.List;
import java.util.Set;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/**
 * {@code hands}: χ² = (1/N) min Σ |V − g₁·conj(g₂)·M|²/σ² + Σ (ln|g|)²/s² over all the correlations that were measured.
 * A station has one gain for both hands in each slot, and N is the degrees of freedom that the gains leave.
 */
public final class HandsProvider implements DataTermProvider {
    static final String NAME = "hands";

    static final Option<Double> GAIN_SIGMA = Option.number(
                    "gain-sigma", "The expected scatter of ln|g|; without it the amplitudes of the gains are free")
            .between(1e-6, 1e6);

    /** As near to the gains' minimum as rounding allows. */
    static final double EXACT = 1e-15;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "All four correlations, with each station's gain fitted out";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(GAIN_SIGMA);
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return options.find(GAIN_SIGMA).isEmpty() ? Set.of() : Set.of(Calibration.AMPLITUDE);
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        return new HandsTerm(context.observation(), options.find(GAIN_SIGMA).orElse(Double.POSITIVE_INFINITY), EXACT);
    }
}
