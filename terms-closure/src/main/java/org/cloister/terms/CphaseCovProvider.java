package org.cloister.terms;

import java.util.List;
import java.util.Set;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.StationGraph;

/**
 * {@code cphase-cov}: χ² = (2/N) min Σ w·(1 − cos(arg V − arg M − φ₁ + φ₂)) over the station phases of each slot, with
 * w = |V|²/σ². For small errors it is the χ² of any N independent closure phases with their full covariance (Blackburn
 * et al. 2020), and it is smooth across phase wraps.
 */
public final class CphaseCovProvider implements DataTermProvider {
    @Override
    public String name() {
        return "cphase-cov";
    }

    @Override
    public String description() {
        return "Closure phases with their exact covariance; needs no calibration";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FittedGains.TOLERANCE);
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return Set.of();
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        Visibilities data = context.observation().visibilities();
        List<StationGraph> graphs = FittedGains.graphs(
                context,
                sample -> data.amplitude(sample) > 0,
                StationGraph::closurePhaseCount,
                "closure phases need 3");
        GainsTerm phasesOnly = new GainsTerm(
                graphs.stream()
                        .map(graph -> new GainSolver(graph, data, 0, options.get(FittedGains.TOLERANCE)))
                        .toList(),
                graphs.stream().mapToInt(StationGraph::closurePhaseCount).sum(),
                context.isDescent());
        return new PhaseCovarianceTerm(phasesOnly, data);
    }
}
