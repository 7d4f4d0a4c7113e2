package org.cloister.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;

/** Makes candidates under one recipe, side by side where there are several. */
record Fitter(Tools tools, Recipe recipe, Progress progress) {
    Fitter with(Recipe other) {
        return new Fitter(tools, other, progress);
    }

    /** The threads go to the jobs, so each job's fitter has one, unless it is alone. */
    <T> List<T> inParallel(int count, BiFunction<Fitter, Integer, T> job) {
        Fitter single = count == 1
                ? this
                : new Fitter(new Tools(tools.composer(), Workers.CALLER, tools.imageReader()), recipe, progress);
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        tools.workers().run(count, (index, thread) -> results.set(index, job.apply(single, index)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** The recipe's prior of unit flux on a level's grid, or a bell of this width and shape if it names none. */
    ImageContext prior(Level level, Angle fwhm, double tail) {
        return Priors.context(recipe, Priors.bell(level.grid(), fwhm, tail), 1, level.detail(), tools.imageReader());
    }

    /** Runs a schedule from the prior with ripples. */
    Candidate fit(Dataset data, ImageContext context, long seed, Schedule schedule, double outsideShare) {

        try (Workbench workbench = new Workbench(tools, recipe, data, context)) {
            Estimate estimate = new Estimate(Priors.start(context, seed), outsideShare * context.fluxJy());
            if (workbench.fitsFlux(schedule.last())) {
                estimate = estimate.withFluxJy(
                        ShortBaselines.of(data.observation()).amplitudeOver(workbench.observe(estimate))
                                * estimate.image().fluxJy());
            }
            List<RoundResult> results = new ArrayList<>();
            for (Round round : schedule.rounds()) {
                Workbench.Outcome outcome = workbench.minimize(round, estimate, progress);
                estimate = outcome.estimate();
                results.add(outcome.result());
            }
            return new Candidate(estimate, workbench.observe(estimate), results);
        }
    }

    /** How a model fits some data, by a round's terms and at its noise. */
    TermFit test(Dataset data, Round round, VisibilityBuffer model) {
        TermContext noisy = data.terms().withAddedNoise(round.addedNoise(recipe));
        PluginOptions options = tools.composer().optionsOf(recipe);
        return TermFit.together(round.terms().keySet().stream()
                .map(name -> tools.composer().bindTerm(name, noisy, options).fit(model))
                .toList());
    }

    boolean positionIsFree(Round round) {
        return tools.composer().positionIsFree(recipe, round);
    }
}
