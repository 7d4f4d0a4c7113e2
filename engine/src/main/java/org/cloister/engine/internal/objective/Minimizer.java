package org.cloister.engine.internal.objective;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.OptimizerControl;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.OptimizerResult;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.api.plugin.StopReason;
import org.cloister.api.plugin.Workers;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.sky.Equations;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.Raster;
import org.cloister.engine.internal.sky.ShapeEquation;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.Transforms;
import org.cloister.engine.internal.sky.UnseenFlux;
import org.cloister.numerics.internal.Filters;
import org.jspecify.annotations.Nullable;

/** Composes and minimizes the objective of one round after another, on one set of data and one grid. */
public final class Minimizer implements AutoCloseable {
    /** Where a round ended, and how it went. */
    public record Outcome(SkyEstimate sky, RoundRecord record) {}

    private final Providers providers;
    private final Plan plan;
    private final Terms terms;
    private final Dataset data;
    private final ImageContext image;
    private final Equations equations;
    private final Map<Integer, Optimizer> optimizersBySize = new HashMap<>();
    private @Nullable MeasurementEquation plain;

    public Minimizer(Providers providers, Workers workers, Plan plan, Dataset data, ImageContext image) {
        this(providers, workers, plan, data, image, 0);
    }

    /** With transforms that may have some error, as a share of the flux. */
    public Minimizer(
            Providers providers, Workers workers, Plan plan, Dataset data, ImageContext image, double allowedError) {
        this.providers = providers;
        this.plan = plan;
        this.data = data;
        this.image = image;
        terms = Terms.of(providers, plan);
        equations = new Equations(
                plan,
                new Transforms(providers, plan.get(Settings.TRANSFORM), plan.pluginOptions(), workers, allowedError),
                data.observation(),
                image,
                plan.fitsShapes() ? terms.relianceOf(plan.lastRound()) : Set.of());
    }

    public Dataset data() {
        return data;
    }

    public String transformName() {
        return equations.transformName();
    }

    /** The equation for looking at a sky. */
    public MeasurementEquation equation() {
        if (plain == null) {
            plain = equations.plain();
        }
        return plain;
    }

    /** The equation of a recipe that fits shapes alone, by their plain values. */
    public ShapeEquation shapeEquation() {
        return equations.byValues();
    }

    public Outcome minimize(Round round, SkyEstimate previous, Progress progress) {
        return minimize(round, previous, Set.of(), progress);
    }

    /** With some parameters, or all those of some owners, kept as they are. */
    public Outcome minimize(Round round, SkyEstimate previous, Set<String> held, Progress progress) {
        ComposedObjective objective = compose(round, terms.bindForDescent(round, data, round.addedNoise(plan)));
        double[] coordinates = objective.equation().encode(previous.withImage(prepare(round, previous.image())));
        Patience patience = new Patience(round, progress);
        Objective free = holding(
                holding(objective, heldCoordinates(round, objective.equation())),
                objective.equation().coordinatesOf(held));
        OptimizerResult result = patience.explain(descend(free, coordinates, patience));
        progress.stopIfCancelled();
        if (result.reason() == StopReason.NOT_FINITE) {
            throw new InputException(objective.blame(coordinates) + " gave a value that is not a finite number");
        }
        RoundRecord record = new RoundRecord(
                result, objective.evaluations(), round.addedNoise(plan), objective.fits(coordinates), patience.costs());
        return new Outcome(objective.equation().decode(coordinates), record);
    }

    /** Runs the recipe's optimizer on any objective. */
    public OptimizerResult descend(Objective objective, double[] coordinates, OptimizerControl control) {
        return optimizersBySize
                .computeIfAbsent(coordinates.length, size -> optimizerOf(providers, plan, size))
                .minimize(objective, coordinates, control);
    }

    public static Optimizer optimizerOf(Providers providers, Plan plan, int size) {
        OptimizerProvider provider = providers.get(OptimizerProvider.class, plan.get(Settings.OPTIMIZER));
        return providers.wrapped(provider.bind(size, plan.pluginOptions().of(provider)));
    }

    /** A term's weight is data-weight · emphasis · its count, over what the recipe's weighting says. */
    public ComposedObjective compose(Round round) {
        return compose(round, terms.bind(round, data, round.addedNoise(plan)));
    }

    private ComposedObjective compose(Round round, List<BoundTerm> bound) {
        String weighting = plan.get(Settings.WEIGHTING);
        // Only a plain sum of squares is −2 ln p, and a complex measurement adds two of them.
        ToIntFunction<BoundTerm> count = each ->
                weighting.equals("none") ? each.term().realCount() : each.term().count();
        long total = bound.stream().mapToLong(count::applyAsInt).sum();
        long divisor =
                switch (weighting) {
                    case "none" -> 1;
                    case "first" -> count.applyAsInt(bound.get(0));
                    default -> total;
                };
        double unit = round.options().get(Round.DATA_WEIGHT) / (double) divisor;
        List<ComposedObjective.WeightedTerm> weighted = bound.stream()
                .map(each -> new ComposedObjective.WeightedTerm(
                        each,
                        unit
                                * count.applyAsInt(each)
                                * requireNonNull(round.terms().get(each.name()))))
                .toList();
        MeasurementEquation equation = equations.of(dataFixFlux(round), fitsFlux(round));
        double unseenCost = round.options().get(Round.UNSEEN_FLUX_COST);
        UnseenFlux unseen = unseenCost > 0
                ? new UnseenFlux(
                        unit * Math.sqrt(2.0 * (double) total) * data.independence() * unseenCost,
                        data.withinSites(),
                        equation.sampleCount(),
                        expectedShare())
                : UnseenFlux.FREE;
        return new ComposedObjective(equation, weighted, regularizers(round, equation), unseen, unit);
    }

    /** Whether the round leaves the sky at the flux that the amplitudes show. */
    public boolean fitsFlux(Round round) {
        return round.options().get(Round.FIT_FLUX) && dataFixFlux(round);
    }

    @Override
    public void close() {
        equations.close();
    }

    /** Under much added noise a point fits as well as the main source does, and would take all of its flux. */
    private int[] heldCoordinates(Round round, MeasurementEquation equation) {
        boolean holds = round.options().find(Round.HOLD_PARTS).orElse(false)
                && plan.find(Settings.PRIOR_PARTS).isPresent();
        Map<String, Integer> free = equation.scalarCoordinates();
        // A core whose place is fixed stays free to trade its flux with the image around it.
        return free.entrySet().stream()
                .filter(named -> holds && free.containsKey(SkyEstimate.labelOf(named.getKey()) + ".east"))
                .mapToInt(Map.Entry::getValue)
                .toArray();
    }

    /** An objective that has no slope along some coordinates. */
    public static Objective holding(Objective objective, int[] held) {
        return held.length == 0
                ? objective
                : (coordinates, gradient) -> {
                    double cost = objective.evaluate(coordinates, gradient);
                    for (int index : held) {
                        gradient[index] = 0;
                    }
                    return cost;
                };
    }

    private OptionalDouble expectedShare() {
        return plan
                .find(Settings.EXPECTED_FLUX)
                .filter(flux -> !data.observation().isNormalized())
                .stream()
                .mapToDouble(flux -> UnseenFlux.meanAmplitude(data.observation(), data.withinSites()) / flux)
                .filter(share -> share > 0)
                .findFirst();
    }

    private boolean dataFixFlux(Round round) {
        return !data.observation().isNormalized() && terms.relyOn(round, Calibration.AMPLITUDE);
    }

    private List<ComposedObjective.WeightedRegularizer> regularizers(Round round, MeasurementEquation equation) {
        List<ComposedObjective.WeightedRegularizer> all = new ArrayList<>();
        for (Raster raster : equation.rasters()) {
            round.regularizers().forEach((name, weight) -> {
                RegularizerProvider provider = providers.get(RegularizerProvider.class, name);
                all.add(new ComposedObjective.WeightedRegularizer(
                        name,
                        provider.bind(raster.context(), plan.pluginOptions().of(provider)),
                        weight,
                        raster));
            });
        }
        return all;
    }

    private Image prepare(Round round, Image previous) {
        Image start = previous;
        if (round.options().get(Round.RECENTER) && terms.leavePositionFree(plan, round)) {
            double[] centroid = Filters.centroid(start);
            start = Filters.shift(start, (int) -Math.round(centroid[0]), (int) -Math.round(centroid[1]));
        }
        return Filters.blur(start, image.resolution().times(round.options().get(Round.BLUR)));
    }
}
