package org.cloister.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.OptimizerControl;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.OptimizerResult;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.api.plugin.StopReason;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Filters;

/** A transform and an image model bound to one set of data and one grid, on which rounds are run. */
final class Workbench implements AutoCloseable {
    record Outcome(Estimate estimate, RoundResult result) {}

    private final Composer composer;
    private final Recipe recipe;
    private final PluginOptions options;
    private final Dataset data;
    private final ImageContext imageContext;
    private final ImageModel imageModel;
    private final Telescope telescope;
    private final Map<Integer, Optimizer> optimizersBySize = new HashMap<>();

    Workbench(Tools tools, Recipe recipe, Dataset data, ImageContext imageContext) {
        this.composer = tools.composer();
        this.recipe = recipe;
        this.options = composer.optionsOf(recipe);
        this.data = data;
        this.imageContext = imageContext;
        ImageModelProvider models = composer.models.get(recipe.get(Settings.IMAGE_MODEL));
        imageModel = models.bind(imageContext, options.of(models));
        telescope = composer.telescope(
                data.observation().samples(),
                imageContext.grid(),
                recipe.get(Settings.TRANSFORM),
                options,
                tools.workers());
    }

    String transformName() {
        return telescope.transformName();
    }

    Outcome minimize(Round round, Estimate previous, Progress progress) {
        ForwardModel forward = forwardModelOf(round);
        ComposedObjective objective = compose(round, forward);
        double[] parameters = forward.parametersOf(previous.withImage(prepare(round, previous.image())));
        OptimizerProvider provider = composer.optimizers.get(recipe.get(Settings.OPTIMIZER));
        DoubleStream.Builder costs = DoubleStream.builder();
        OptimizerResult result = optimizersBySize
                .computeIfAbsent(parameters.length, size -> provider.bind(size, options.of(provider)))
                .minimize(
                        objective,
                        parameters,
                        new Control(round.effort(), round.options().get(Round.TOLERANCE), progress, costs));
        progress.stopIfCancelled();
        if (result.reason() == StopReason.NOT_FINITE) {
            throw new InputException(objective.blame(parameters) + " gave a value that is not a finite number");
        }
        RoundResult summary = new RoundResult(
                result,
                objective.evaluations(),
                round.addedNoise(recipe),
                objective.fits(parameters),
                costs.build().toArray());
        return new Outcome(forward.estimateOf(parameters), summary);
    }

    ForwardModel forwardModelOf(Round round) {

        boolean outside = recipe.find(Settings.OUTSIDE_FLUX).orElse(false);
        double unseenCost = round.options().get(Round.UNSEEN_FLUX_COST);
        return new ForwardModel(
                imageModel,
                imageContext,
                telescope,
                new ForwardModel.Extras(
                        fitsFlux(round),
                        outside,
                        unseenCost,
                        outside || unseenCost > 0 ? data.withinSites() : new int[0]));
    }

    /** A term's weight is data-weight · emphasis · its count, over what the recipe's weighting says. */
    ComposedObjective compose(Round round, ForwardModel forward) {
        TermContext noisy = data.terms().withAddedNoise(round.addedNoise(recipe));
        List<BoundTerm> bound = round.terms().keySet().stream()
                .map(name -> composer.bindTerm(name, noisy, options))
                .toList();
        long counted =
                switch (recipe.get(Settings.WEIGHTING)) {
                    case "none" -> 1;
                    case "first" -> bound.get(0).term().count();
                    default ->
                        bound.stream().mapToLong(each -> each.term().count()).sum();
                };
        double perMeasurement = round.options().get(Round.DATA_WEIGHT) / (double) counted;
        List<ComposedObjective.Weighted<DataTerm>> terms = bound.stream()
                .map(each -> new ComposedObjective.Weighted<>(
                        each.name(),
                        each.term(),
                        perMeasurement
                                * each.term().count()
                                * requireNonNull(round.terms().get(each.name()))))
                .toList();
        List<ComposedObjective.Weighted<Regularizer>> regularizers = new ArrayList<>();
        round.regularizers().forEach((name, weight) -> {
            RegularizerProvider provider = composer.regularizers.get(name);
            regularizers.add(
                    new ComposedObjective.Weighted<>(name, provider.bind(imageContext, options.of(provider)), weight));
        });
        double deviation = Math.sqrt(
                2.0 * bound.stream().mapToLong(each -> each.term().count()).sum());
        return new ComposedObjective(
                forward, new ForwardModel.Weights(perMeasurement, perMeasurement * deviation), terms, regularizers);
    }

    VisibilityBuffer observe(Estimate estimate) {
        VisibilityBuffer model = new VisibilityBuffer(telescope.pointCount());
        telescope.observe(estimate.image().toArray(), model);
        if (estimate.outsideFluxJy() > 0) {
            Arrays.stream(data.withinSites()).forEach(sample -> model.add(sample, estimate.outsideFluxJy(), 0));
        }
        return model;
    }

    /** The fit to the thermal noise and the error floor. */
    TermFit fit(String term, VisibilityBuffer model) {
        return composer.bindTerm(
                        term,
                        data.terms()
                                .withAddedNoise(
                                        recipe.find(Settings.ERROR_FLOOR).orElse(0.0)),
                        options)
                .fit(model);
    }

    Dataset data() {
        return data;
    }

    /** Optical data are normalized, so they have no flux to fit. */
    boolean fitsFlux(Round round) {
        return round.options().get(Round.FIT_FLUX)
                && data.observation().find(Visibilities.class).isPresent()
                && composer.reliesOn(recipe, round, Calibration.AMPLITUDE);
    }

    @Override
    public void close() {
        telescope.close();
    }

    private Image prepare(Round round, Image previous) {
        Image image = previous;
        if (round.options().get(Round.RECENTER) && composer.positionIsFree(recipe, round)) {
            double[] centroid = Filters.centroid(image);
            image = Filters.shift(image, (int) -Math.round(centroid[0]), (int) -Math.round(centroid[1]));
        }
        return Filters.blur(
                image, imageContext.resolution().times(round.options().get(Round.BLUR)));
    }

    private record Control(int maxIterations, double tolerance, Progress progress, DoubleConsumer costs)
            implements OptimizerControl {
        @Override
        public boolean isCancelled() {
            return progress.isCancelled();
        }

        @Override
        public void iterationDone(int iteration, double cost) {
            costs.accept(cost);
            progress.advance();
        }
    }
}
