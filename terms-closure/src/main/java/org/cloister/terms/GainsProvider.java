package org.cloister.terms;

import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.StationGraph;

/**
 * {@code gains}: χ² = (1/N) min Σ |V − g₁·conj(g₂)·M|²/σ² + Σ (ln|g|)²/s² over the gains of each slot, where N is the
 * degrees of freedom that the gains leave. With no s it uses all the closure information, at any signal-to-noise.
 */
public final class GainsProvider implements DataTermProvider {
    @Override
    public String name() {
        return "gains";
    }

    @Override
    public String description() {
        return "Visibilities with station gains fitted out; needs no calibration";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FittedGains.GAIN_SIGMA, FittedGains.TOLERANCE);
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return FittedGains.reliance(options);
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        double gainSigma = FittedGains.gainSigma(options);
        ToIntFunction<StationGraph> freedom =
                graph -> graph.closurePhaseCount() + FittedGains.amplitudeCount(graph, gainSigma);
        List<StationGraph> graphs = FittedGains.graphs(context, sample -> true, freedom, "fitting gains needs 3");
        return new GainsTerm(
                graphs.stream()
                        .map(graph -> new GainSolver(
                                graph,
                                context.observation().visibilities(),
                                gainSigma,
                                options.get(FittedGains.TOLERANCE)))
                        .toList(),
                graphs.stream().mapToInt(freedom).sum(),
                context.isDescent());
    }
}
