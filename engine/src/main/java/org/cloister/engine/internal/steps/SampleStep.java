package org.cloister.engine.internal.steps;

import java.util.List;
import java.util.SplittableRandom;
import org.cloister.api.InputException;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.plugin.SamplerProvider;
import org.cloister.engine.internal.objective.ComposedObjective;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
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
        Sampler chain = provider.bind(
                SamplerContext.of(
                        (point, gradient) -> posterior.evaluate(point, gradient) + equation.volumeCost(point, gradient),
                        coordinates.length),
                sampler.options(
                        provider.options(), fitter.plan().pluginOptions().folder()));
        SplittableRandom random = new SplittableRandom(Seeds.of(fitter.plan(), number));
        List<SkyMoments> halves = List.of(new SkyMoments(), new SkyMoments());
        long warmUp = step.get(StepKeys.WARM_UP);
        long draws = step.get(StepKeys.DRAWS);
        for (long draw = -warmUp; draw < draws; draw++) {
            fitter.progress().stopIfCancelled();
            Sampler.Phase warming = draw < -warmUp / 5 ? Sampler.Phase.LEARN : Sampler.Phase.SETTLE;
            chain.advance(coordinates, draw < 0 ? warming : Sampler.Phase.KEEP, random);
            if (draw >= 0) {
                halves.get(draw < draws / 2 ? 0 : 1).add(equation.decode(coordinates));
                fitter.progress().advance();
            }
        }
        return halves;
    }
}
