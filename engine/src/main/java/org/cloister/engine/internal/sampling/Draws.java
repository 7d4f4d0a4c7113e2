package org.cloister.engine.internal.sampling;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cloister.api.plugin.Sampler;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.SampleKeys;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyMoments;

/**
 * What the chains of a step have drawn.
 *
 * @param traces of the reported values that vary, by name
 * @param modes the main one first; none if the target knows of only one
 * @param skies a few of the draws, as far apart as can be
 */
public record Draws(
        Tally tally,
        Map<String, Trace> traces,
        Agreement agreement,
        List<DrawnMode> modes,
        SkyMoments moments,
        List<SkyEstimate> skies) {
    /** Enough to show what stays and what changes. */
    private static final int MOST_SKIES = 8;

    /** The lengths are those of each chain, and the mishaps are counted over the kept draws of all. */
    public record Tally(
            String sampler, int chains, int warmUp, int draws, int divergent, int cutShort, boolean isOutOfTime) {}

    static Draws of(List<Chain> chains, String sampler, int warmUp, NamedStep step, boolean isOutOfTime) {
        Draw like = chains.get(0).latest();
        IntFunction<double[][]> column =
                index -> chains.stream().map(chain -> chain.column(index)).toArray(double[][]::new);
        Map<String, Trace> all = new LinkedHashMap<>();
        like.values().forEach((name, value) -> all.put(name, new Trace(value.unit(), column.apply(all.size()))));
        like.watched().keySet().forEach(name -> all.put(name, new Trace("", column.apply(all.size()))));
        Optional<Trace> mode = Optional.ofNullable(all.get(Draw.MODE));
        all.values().removeIf(trace -> !trace.varies());
        Map<String, Diagnostics> diagnostics = new LinkedHashMap<>();
        all.forEach((name, trace) -> diagnostics.put(name, trace.diagnose()));
        all.keySet().retainAll(like.values().keySet());
        SkyMoments moments = new SkyMoments();
        chains.forEach(chain -> moments.addAll(chain.moments()));
        return new Draws(
                new Tally(
                        sampler,
                        chains.size(),
                        warmUp,
                        chains.get(0).made() - warmUp,
                        count(chains, Sampler.Outcome.DIVERGED),
                        count(chains, Sampler.Outcome.CUT_SHORT),
                        isOutOfTime),
                all,
                new Agreement(diagnostics, step.get(SampleKeys.R_HAT), step.get(SampleKeys.EFFECTIVE_DRAWS)),
                mode.map(numbers -> DrawnMode.allOf(numbers, all)).orElse(List.of()),
                moments,
                Stream.concat(
                                chains.stream().map(chain -> chain.latest().sky()),
                                chains.stream().map(Chain::firstSky))
                        .limit(MOST_SKIES)
                        .toList());
    }

    /** What is reported as each value and its error. A mean over several modes would lie in none of them. */
    public Map<String, Trace> ofMainMode() {
        return modes.isEmpty() ? traces : modes.get(0).traces();
    }

    /** With the traces of a sky that is so many times brighter. The skies and their moments stay as they are. */
    public Draws brightened(double factor) {
        return new Draws(
                tally,
                Trace.changed(traces, trace -> trace.brightened(factor)),
                agreement,
                modes.stream().map(mode -> mode.brightened(factor)).toList(),
                moments,
                skies);
    }

    /** Without the reported values whose names start so. */
    public Draws without(String prefix) {
        Map<String, Trace> kept = new LinkedHashMap<>(traces);
        kept.keySet().removeIf(name -> name.startsWith(prefix));
        return new Draws(tally, kept, agreement, modes, moments, skies);
    }

    private static int count(List<Chain> chains, Sampler.Outcome outcome) {
        return chains.stream().mapToInt(chain -> chain.count(outcome)).sum();
    }
}
