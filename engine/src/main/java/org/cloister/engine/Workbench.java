package org.cloister.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

/** A transform, an image model and an optimizer bound to one set of data and one grid, on which rounds are run. */
final class Workbench implements AutoCloseable {
    record Outcome(Image image, RoundResult result) {}

    private final Composer composer;
    private final Recipe recipe;
    private final PluginOptions options;
    private final TermContext data;
    private final ImageContext imageContext;
    private final ImageModel imageModel;
    private final Optimizer optimizer;
    private final Telescope telescope;

    Workbench(Tools tools, Recipe recipe, TermContext data, ImageContext imageContext) {
        this.composer = tools.composer();
        this.recipe = recipe;
        this.options = recipe.pluginOptions();
        this.data = data;
        this.imageContext = imageContext;
        ImageModelProvider models = composer.models.get(recipe.get(Settings.IMAGE_MODEL));
        imageModel = models.bind(imageContext, options.of(models));
        OptimizerProvider optimizers = composer.optimizers.get(recipe.get(Settings.OPTIMIZER));
        optimizer = optimizers.bind(imageModel.parameterCount(), options.of(optimizers));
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

    Outcome minimize(Round round, Image previous, Progress progress) {
        ComposedObjective objective = compose(round);
        double[] parameters = imageModel.parametersOf(prepare(round, previous).toArray());
        DoubleStream.Builder costs = DoubleStream.builder();
        OptimizerResult result = optimizer.minimize(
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
                round.options().get(Round.ADDED_NOISE),
                objective.fits(parameters),
                costs.build().toArray());
        return new Outcome(previous.withPixels(imageModel.render(parameters).pixels()), summary);
    }

    /** A term's weight is data-weight · emphasis · its count, over the total count or the first term's. */
    ComposedObjective compose(Round round) {
        TermContext noisy = data.withAddedNoise(round.options().get(Round.ADDED_NOISE));
        List<BoundTerm> bound = round.terms().keySet().stream()
                .map(name -> composer.bindTerm(name, noisy, options))
                .toList();
        long counted = bound.stream()
                .limit(recipe.get(Settings.WEIGHTING).equals("first") ? 1 : bound.size())
                .mapToLong(each -> each.term().count())
                .sum();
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
        return new ComposedObjective(imageModel, perMeasurement, telescope, imageContext.grid(), terms, regularizers);
    }

    VisibilityBuffer observe(Image image) {
        VisibilityBuffer model = new VisibilityBuffer(telescope.pointCount());
        telescope.observe(image.toArray(), model);
        return model;
    }

    /** The fit to the thermal noise alone. */
    TermFit fit(String term, VisibilityBuffer model) {
        return composer.bindTerm(term, data, options).fit(model);
    }

    /** How many baselines debiasing leaves with no amplitude, if any. */
    OptionalInt baselinesBelowNoise() {
        int count = data.observation()
                .find(Visibilities.class)
                .map(values -> (int) IntStream.range(0, values.size())
                        .filter(i -> !values.isFlagged(i) && data.rules().amplitude(values, i) == 0)
                        .count())
                .orElse(0);
        return count > 0 ? OptionalInt.of(count) : OptionalInt.empty();
    }

    @Override
    public void close() {
        telescope.close();
    }

    private Image prepare(Round round, Image previous) {
        Image image = previous;
        boolean positionIsFree = recipe.find(Settings.MASK).isEmpty()
                && recipe.find(Settings.PRIOR).isEmpty()
                && !composer.relianceOf(round.terms().keySet(), options).contains(Calibration.PHASE);
        if (round.options().get(Round.RECENTER) && positionIsFree) {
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
            progress.reached(iteration);
        }
    }
}
