package org.cloister.engine.internal.search;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;
import org.cloister.engine.internal.calibration.ShortBaselines;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.engine.internal.objective.RoundRecord;
import org.cloister.engine.internal.objective.Terms;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Schedule;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.Priors;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.Transforms;

/** Makes candidates under one recipe, side by side where there are several. */
public record Fitter(
        Providers providers, Workers workers, Function<Path, Image> imageReader, Plan plan, Progress progress) {
    public Fitter with(Plan other) {
        return new Fitter(providers, workers, imageReader, other, progress);
    }

    /** The threads go to the jobs, so each job's fitter has one, unless it is alone. */
    public <T> List<T> inParallel(int count, BiFunction<Fitter, Integer, T> job) {
        Fitter single = count == 1 ? this : new Fitter(providers, Workers.CALLER, imageReader, plan, progress);
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        workers.run(count, (index, thread) -> results.set(index, job.apply(single, index)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** The recipe's prior of unit flux on a grid, or else as {@link Priors#shape} makes it. */
    public ImageContext prior(GriddedData gridded, Angle fwhm, double widening, double tail) {
        return Priors.context(
                plan, Priors.shape(plan, gridded.grid(), fwhm, widening, tail), 1, gridded.detail(), imageReader);
    }

    public Minimizer minimizer(Dataset data, ImageContext context) {
        return new Minimizer(providers, workers, plan, data, context);
    }

    /** Runs a schedule from the prior with ripples, after a change to that start. */
    public Candidate fit(
            Dataset data, ImageContext context, long seed, Schedule schedule, UnaryOperator<SkyEstimate> change) {
        try (Minimizer minimizer = new Minimizer(providers, workers, plan, data, context, data.hiddenError())) {
            MeasurementEquation equation = minimizer.equation();
            SkyEstimate sky = change.apply(equation.start(Priors.start(context, seed)));
            if (minimizer.fitsFlux(schedule.last())) {
                sky = sky.withFluxJy(
                        ShortBaselines.of(data.observation()).amplitudeOver(equation.observe(sky)) * sky.fluxJy());
            }
            List<RoundRecord> records = new ArrayList<>();
            for (Round round : schedule.rounds()) {
                Minimizer.Outcome outcome = minimizer.minimize(round, sky, progress);
                sky = outcome.sky();
                records.add(outcome.record());
            }
            return new Candidate(sky, equation.picture(sky).onImage(), context, equation.observe(sky), records, plan);
        }
    }

    /** How a model fits some data, by a round's terms and at its noise. */
    public ChiSquared test(Dataset data, Round round, VisibilityBuffer model) {
        return ChiSquared.together(terms().fits(round, data, round.addedNoise(plan), model));
    }

    /** The quickest transforms, since one that the recipe names was chosen for its own grid. */
    public Transforms transforms() {
        return new Transforms(providers, Settings.AUTO, plan.pluginOptions(), workers);
    }

    public Optimizer optimizer(int size) {
        return Minimizer.optimizerOf(providers, plan, size);
    }

    public Terms terms() {
        return Terms.of(providers, plan);
    }

    public boolean positionIsFree(Round round) {
        return terms().leavePositionFree(plan, round);
    }
}
