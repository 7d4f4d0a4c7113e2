package org.cloister.engine.internal.steps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.SamplerProvider;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.ComponentParser;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.SampleKeys;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sampling.Chain;
import org.cloister.engine.internal.sampling.Chains;
import org.cloister.engine.internal.sampling.Doubts;
import org.cloister.engine.internal.sampling.Draws;
import org.cloister.engine.internal.sampling.Target;
import org.cloister.engine.internal.search.Fitter;

/** What every step that draws from a posterior does: runs its chains, tells how they went, and records their length. */
final class Sampling {
    private final Run run;
    private final NamedStep step;

    /** Sets this step's files in a checkpoint apart from another's. */
    private final String prefix;

    Sampling(Run run, NamedStep step) {
        this.run = run;
        this.step = step;
        prefix = "step-" + (run.plan().steps().indexOf(step) + 1) + "-";
    }

    /** The result of slow work, which a resumed run does not do again. The name must suit a file. */
    double[][] remembered(String name, Supplier<double[][]> work) {
        return run.checkpoints().remembered(prefix + name, work);
    }

    /**
     * Runs the chains.
     *
     * @param usual the sampler that {@code auto} stands for, with any options
     * @param targets makes a chain's target from its own fitter and its number
     */
    Draws draw(String usual, BiFunction<Fitter, Integer, Target> targets) {
        Component sampler = samplerOr(ComponentParser.parse(usual).get(0));
        Fitter fitter = run.fitter();
        SamplerProvider provider = fitter.providers().get(SamplerProvider.class, sampler.name());
        Options options = sampler.options(
                provider.options(), fitter.plan().pluginOptions().folder());
        Queue<Target> open = new ConcurrentLinkedQueue<>();
        try {
            List<Chain> chains = fitter.inParallel(step.get(SampleKeys.CHAINS).intValue(), (own, number) -> {
                Target target = targets.apply(own, number);
                open.add(target);
                return new Chain(
                        target,
                        provider.bind(target.density(), options),
                        step.find(SampleKeys.THIN).orElse(1L).intValue(),
                        Seeds.of(own.plan(), number));
            });
            Draws draws = new Chains(
                            chains,
                            step,
                            fitter.workers(),
                            fitter.progress(),
                            run.checkpoints().slot(prefix + "chains"))
                    .run(sampler.name());
            tell(draws);
            record(sampler, draws.tally());
            return draws;
        } finally {
            open.forEach(Target::close);
        }
    }

    /** Options that are given to {@code auto} go to the sampler that it stands for. */
    private Component samplerOr(Component usual) {
        Component asked = step.component(SampleKeys.SAMPLER);
        Map<String, String> options = new LinkedHashMap<>(usual.arguments());
        options.putAll(asked.arguments());
        return asked.name().equals(Settings.AUTO) ? new Component(usual.name(), usual.label(), options) : asked;
    }

    private void tell(Draws draws) {
        Draws.Tally tally = draws.tally();
        run.journal()
                .explain(
                        "sampling",
                        "%d chains of %s each discarded %d draws%s and kept %d%s",
                        tally.chains(),
                        tally.sampler(),
                        tally.warmUp(),
                        tally.warmUp() < step.get(SampleKeys.WARM_UP) ? ", as many as the time budget allowed," : "",
                        tally.draws(),
                        tally.isOutOfTime() ? ", when the time budget ran out" : "");
        Doubts.about(draws).forEach(doubt -> run.journal().warn("%s", doubt));
        if (!draws.agreement().isGood() && 2L * tally.warmUp() < step.get(SampleKeys.WARM_UP)) {
            run.journal()
                    .warn(
                            "the time budget left a warm-up of only %d draws, which --resume does not lengthen; "
                                    + "a new run with a longer budget will mix better",
                            tally.warmUp());
        }
    }

    /** The stored recipe states what the clock and the diagnostics chose, so that it gives the same draws. */
    private void record(Component sampler, Draws.Tally tally) {
        Map<String, Object> values = new LinkedHashMap<>(step.values());
        values.put(SampleKeys.SAMPLER.name(), sampler.toString());
        values.put(SampleKeys.WARM_UP.name(), (long) tally.warmUp());
        values.put(SampleKeys.DRAWS.name(), (long) tally.draws());
        values.remove(SampleKeys.TIME_BUDGET.name());
        run.choices().replace(step, step.withValues(values));
    }
}
