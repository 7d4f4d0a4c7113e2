package org.cloister.engine.internal.steps;

import java.util.List;
import org.cloister.api.InputException;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.SamplerControl;
import org.cloister.api.plugin.SamplerProvider;
import org.cloister.engine.internal.objective.ComposedObjective;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.engine.internal.plugins.PluginFailure;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.StepKeys;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyMoments;

/** The step {@code sample}: replaces the sky by the mean of draws from the posterior of the round before it. */
final class SampleStep {
    /** Halves of chains that agree have a ratio under this (Gelman et al., Bayesian Data Analysis, §11.5). */
    private static final double MOST_R_HAT = 1.1;

    private final Run run;
    private final NamedStep step;
    private final Round round;
    private final Component sampler;

    SampleStep(Run run, NamedStep step) {
        this.run = run;
        this.step = step;
        Plan plan = run.plan();
        round = plan.withSteps(plan.steps().subList(0, plan.steps().indexOf(step)))
                .lastRound();
        sampler = step.component(StepKeys.SAMPLER);
    }

    void carryOut() {
        run.minimizer().compose(round).whyNoPosterior().ifPresent(reason -> {
            throw new InputException("there is no posterior to sample: " + reason).at("line " + step.line());
        });
        Dataset data = run.minimizer().data();
        SkyEstimate start = run.sky();
        ImageContext image = run.frame().image();
        int chains = step.get(StepKeys.CHAINS).intValue();
        List<SkyMoments> halves = run
                .fitter()
                .inParallel(chains, (each, chain) -> {
                    try (Minimizer own = each.minimizer(data, image)) {
                        return chain(own.compose(round), start, each, chain);
                    }
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        SkyMoments all = new SkyMoments();
        halves.forEach(all::addAll);
        run.replaceSkyByMean(all);
        double rHat = SkyMoments.rHat(halves);
        run.journal()
                .explain(
                        "sampling",
                        "the image and the parameters are the mean of %d draws in each of %d chains of %s, "
                                + "whose largest R-hat is %.3g",
                        step.get(StepKeys.DRAWS),
                        chains,
                        sampler.name(),
                        rHat);
        if (!(rHat < MOST_R_HAT)) {
            run.journal()
                    .warn(
                            "the chains have not converged (R-hat is %.3g), so their errors are too small; "
                                    + "draw more, or use another sampler",
                            rHat);
        }
    }

    /** The first and the second half of one chain. */
    private List<SkyMoments> chain(ComposedObjective objective, SkyEstimate start, Fitter fitter, int number) {
        MeasurementEquation equation = objective.equation();
        double[] coordinates = equation.encode(start);
        Objective posterior = objective.posterior();
        SamplerProvider provider = fitter.providers().get(SamplerProvider.class, sampler.name());
        Chain chain = new Chain(equation, fitter.progress(), Seeds.of(fitter.plan(), number));
        provider.bind(
                        coordinates.length,
                        sampler.options(
                                provider.options(),
                                fitter.plan().pluginOptions().folder()))
                .sample(
                        (point, gradient) -> posterior.evaluate(point, gradient) + equation.volumeCost(point, gradient),
                        coordinates,
                        chain);
        fitter.progress().stopIfCancelled();
        if (chain.count != chain.draws()) {
            throw PluginFailure.of(
                    "the sampler '%s' gave %d draws for %d".formatted(sampler.name(), chain.count, chain.draws()),
                    null);
        }
        return chain.halves;
    }

    private final class Chain implements SamplerControl {
        private final MeasurementEquation equation;
        private final Progress progress;
        private final long seed;
        private final List<SkyMoments> halves = List.of(new SkyMoments(), new SkyMoments());
        private int count;

        Chain(MeasurementEquation equation, Progress progress, long seed) {
            this.equation = equation;
            this.progress = progress;
            this.seed = seed;
        }

        @Override
        public int warmUp() {
            return step.get(StepKeys.WARM_UP).intValue();
        }

        @Override
        public int draws() {
            return step.get(StepKeys.DRAWS).intValue();
        }

        @Override
        public long seed() {
            return seed;
        }

        @Override
        public void accept(double[] parameters) {
            halves.get(count++ < draws() / 2 ? 0 : 1).add(equation.decode(parameters));
            progress.advance();
        }

        @Override
        public boolean isCancelled() {
            return progress.isCancelled();
        }
    }
}
