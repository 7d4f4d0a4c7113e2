package org.cloister.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.LogGainFit;
import org.cloister.numerics.internal.StationGraph;

/** With e the ratio that the offsets leave, G = −2w·e·M/(N|M|²). */
final class AmplitudeCovarianceTerm implements DataTerm {
    private final List<StationGraph> graphs;
    private final List<LogGainFit> fits = new ArrayList<>();
    private final int count;
    /** By sample. */
    private final double[] measuredLogs;

    private final double[] weights;
    /** Scratch space for one slot. */
    private final double[] ratios;

    private final double[] offsets;

    AmplitudeCovarianceTerm(TermContext context, double gainSigma) {
        Visibilities data = context.observation().visibilities();
        double[] amplitudes = IntStream.range(0, data.size())
                .mapToDouble(i -> context.rules().amplitude(data, i))
                .toArray();
        ToIntFunction<StationGraph> freedom = graph -> FittedGains.amplitudeCount(graph, gainSigma);
        graphs = FittedGains.graphs(context, sample -> amplitudes[sample] > 0, freedom, "closure amplitudes need 4");
        count = graphs.stream().mapToInt(freedom).sum();
        measuredLogs = Arrays.stream(amplitudes).map(Math::log).toArray();
        weights = IntStream.range(0, data.size())
                .mapToDouble(i -> Math.pow(amplitudes[i] / data.sigma(i), 2))
                .toArray();
        for (StationGraph graph : graphs) {
            fits.add(new LogGainFit(
                    graph,
                    IntStream.range(0, graph.baselineCount())
                            .mapToDouble(k -> weights[graph.sample(k)])
                            .toArray(),
                    gainSigma));
        }
        ratios = new double
                [graphs.stream().mapToInt(StationGraph::baselineCount).max().orElse(0)];
        offsets = new double[context.observation().stations().size()];
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        double sum = 0;
        for (int slot = 0; slot < graphs.size(); slot++) {
            StationGraph graph = graphs.get(slot);
            for (int k = 0; k < graph.baselineCount(); k++) {
                ratios[k] = measuredLogs[graph.sample(k)] - 0.5 * Math.log(Models.power(model, graph.sample(k)));
            }
            sum += fits.get(slot).fit(ratios, offsets);
            for (int k = 0; k < graph.baselineCount(); k++) {
                int sample = graph.sample(k);
                double slope = -2 * weight / count * weights[sample] * ratios[k] / Models.power(model, sample);
                gradient.add(sample, slope * model.real()[sample], slope * model.imaginary()[sample]);
            }
        }
        return weight * sum / count;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public boolean isLikelihood() {
        return true;
    }
}
