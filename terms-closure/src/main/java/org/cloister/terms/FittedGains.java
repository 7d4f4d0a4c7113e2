package org.cloister.terms;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;
import org.cloister.numerics.internal.StationGraph;

/** What the terms that fit station gains out have in common. */
final class FittedGains {
    static final Option<Double> GAIN_SIGMA = Option.number(
                    "gain-sigma", "The expected scatter of the gains' log amplitudes; they are free if it is not given")
            .between(1e-6, 1e6);
    static final Option<Double> TOLERANCE = Option.number(
                    "tolerance", "The gains are fitted until the cost would fall by less than this fraction")
            .between(0, 0.1)
            .withDefault(1e-15);

    private FittedGains() {}

    static double gainSigma(Options options) {
        return options.find(GAIN_SIGMA).orElse(Double.POSITIVE_INFINITY);
    }

    static Set<Calibration> reliance(Options options) {
        return options.find(GAIN_SIGMA).isPresent() ? Set.of(Calibration.AMPLITUDE) : Set.of();
    }

    /** A prior gives every amplitude something to be tested against. */
    static int amplitudeCount(StationGraph graph, double gainSigma) {
        return Double.isInfinite(gainSigma) ? graph.closureAmplitudeCount() : graph.baselineCount();
    }

    /**
     * The graphs of the slots that have something left once their gains are fitted.
     *
     * @throws InputException saying what is needed, if there are none
     */
    static List<StationGraph> graphs(
            TermContext context, IntPredicate usable, ToIntFunction<StationGraph> count, String need) {
        Observation observation = context.observation();
        List<StationGraph> graphs = observation.samples().slots().stream()
                .map(slot -> StationGraph.of(observation, List.of(slot), usable))
                .filter(graph -> count.applyAsInt(graph) > 0)
                .toList();
        if (graphs.isEmpty()) {
            throw new InputException(
                    need + " stations observing at once and joined in a loop, and these data have none");
        }
        return graphs;
    }
}
