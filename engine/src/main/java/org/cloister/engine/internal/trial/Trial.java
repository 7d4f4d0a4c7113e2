package org.cloister.engine.internal.trial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.Misfit;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialObjective;
import org.cloister.api.mode.TrialRound;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.objective.BoundTerm;
import org.cloister.engine.internal.objective.ComposedObjective;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.objective.RoundRecord;
import org.cloister.engine.internal.recipe.Additions;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyPicture;
import org.cloister.numerics.internal.Alignment;

/**
 * A mode's trial model.
 *
 * @param rounds those that led to it from the run's own sky
 */
record Trial(
        Trials trials,
        Plan plan,
        Observation observation,
        Dataset data,
        ImageContext imageContext,
        SkyEstimate sky,
        List<RoundRecord> rounds,
        double cost)
        implements TrialModel {
    /** Resampling leaves nothing outside the old field, and an image model needs some flux everywhere. */
    private static final double SHARE_OF_PRIOR = 1e-3;

    static Trial of(Trials trials, SkyEstimate sky, Plan plan, Observation observation, ImageContext image) {
        Plan summed = plan.with(Settings.WEIGHTING, "none");
        return new Trial(
                trials, summed, observation, new Dataset(observation, plan), image, sky, List.of(), Double.NaN);
    }

    @Override
    public Trial withObservation(Observation other) {
        return new Trial(trials, plan, other, new Dataset(other, plan), imageContext, sky, rounds, Double.NaN);
    }

    @Override
    public TrialModel withSetting(String key, Object value) {
        Plan changed = plan.overriding(key, value);
        double factor = changed.find(Settings.NOISE_SCALE).orElse(1.0)
                / plan.find(Settings.NOISE_SCALE).orElse(1.0);
        return withPlan(changed).withObservation(Rescaling.ofNoise(observation, factor));
    }

    @Override
    public TrialModel withSkyEffect(String label, Function<SkyEffectContext, SkyEffect> effect) {
        return adding(more -> more.withSkyEffect(label, effect));
    }

    @Override
    public TrialModel withShapeEffect(String label, BiFunction<String, SkyEffectContext, SkyEffect> effect) {
        return adding(more -> more.withShapeEffect(label, effect));
    }

    @Override
    public TrialModel withCorruption(String label, Function<CorruptionContext, Corruption> corruption) {
        return adding(more -> more.withCorruption(label, corruption));
    }

    @Override
    public TrialModel without(String label) {
        return adding(more -> more.without(label));
    }

    @Override
    public TrialModel withPrior(Image prior) {
        Image placed = prior.withHeader(imageContext.prior().header()).withFluxJy(imageContext.fluxJy());
        ImageContext context = ImageContext.of(placed, observation.resolution());
        if (prior.grid().equals(imageContext.grid())) {
            ImageContext masked = context.withFreePixels(imageContext::isFree);
            return new Trial(trials, plan, observation, data, masked, sky, rounds, Double.NaN);
        }
        if (plan.find(Settings.MASK).isPresent()) {
            throw new InputException("the mask was made for the recipe's own grid, so that cannot change");
        }
        double[] pixels = Alignment.resample(image(), prior.grid()).toArray();
        double[] floor = prior.withFluxJy(SHARE_OF_PRIOR * image().fluxJy()).toArray();
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = pixels[i] > 0 ? pixels[i] : floor[i];
        }
        SkyEstimate moved = sky.withImage(placed.withPixels(pixels));
        return new Trial(trials, plan, observation, data, context, moved, rounds, Double.NaN);
    }

    @Override
    public TrialModel withImage(Image image) {
        return withSky(sky.withCheckedImage(image));
    }

    @Override
    public TrialModel withParameter(String name, double... values) {
        Map<String, SkyEstimate.Block> blocks = new LinkedHashMap<>(sky.blocks());
        SkyEstimate.Block known = blocks.get(name);
        blocks.put(
                name,
                new SkyEstimate.Block(known == null ? Parameter.Quantity.NUMBER : known.quantity(), values.clone()));
        return withSky(new SkyEstimate(sky.image(), sky.windows(), blocks, sky.shapeFluxes()));
    }

    @Override
    public TrialModel fit(TrialRound... wanted) {
        return bound(minimizer -> {
            SkyEstimate fitted = minimizer.equation().complete(sky);
            List<RoundRecord> records = new ArrayList<>(rounds);
            double last = Double.NaN;
            for (TrialRound each : wanted) {
                Minimizer.Outcome outcome =
                        minimizer.minimize(Rounds.of(each, plan), fitted, each.held(), fitter().progress());
                fitted = outcome.sky();
                records.add(outcome.record());
                last = outcome.record().outcome().cost();
            }
            return new Trial(trials, plan, observation, data, imageContext, fitted, records, last);
        });
    }

    @Override
    public <T> T examine(TrialRound round, Function<TrialObjective, T> work) {
        return bound(minimizer -> {
            ComposedObjective objective = minimizer.compose(Rounds.of(round, plan));
            double[] start = objective.equation().encode(minimizer.equation().complete(sky));
            return work.apply(new LentObjective(
                    Minimizer.holding(objective, objective.equation().coordinatesOf(round.held())),
                    objective.equation(),
                    start,
                    fitter().progress(),
                    this::withSky));
        });
    }

    @Override
    public Map<String, Object> settings() {
        return plan.settings().toMap();
    }

    @Override
    public Image image() {
        return sky.image();
    }

    @Override
    public List<String> shapes() {
        return sky.shapeFluxes().stream().map(SkyEstimate::labelOf).toList();
    }

    @Override
    public Map<String, double[]> parameters() {
        return (Double.isNaN(cost) ? completeSky() : sky).copyOfValues();
    }

    @Override
    public Image picture() {
        return drawn(picture -> picture.on(picture.frame()));
    }

    @Override
    public Map<Plane, Image> planes() {
        return drawn(picture -> picture.planesOn(picture.frame()));
    }

    @Override
    public VisibilityBuffer model() {
        return bound(minimizer -> minimizer.equation().observe(sky));
    }

    @Override
    public Misfit misfit(TrialRound wanted, Observation other, VisibilityBuffer model) {
        Round round = Rounds.of(wanted, plan);
        Dataset tested = other.equals(observation) ? data : new Dataset(other, plan);
        double sum = 0;
        long count = 0;
        for (BoundTerm each : fitter().terms().bind(round, tested, round.addedNoise(plan))) {
            double independent = each.term().realCount() * each.independence();
            sum += each.fit(model).reduced() * independent;
            count += (long) Math.ceil(independent);
        }
        return Misfit.of(sum, count);
    }

    /** The sky with every parameter of the equation, and no other. */
    SkyEstimate completeSky() {
        return bound(minimizer -> minimizer.equation().complete(sky));
    }

    private <T> T drawn(Function<SkyPicture, T> draw) {
        return bound(minimizer -> draw.apply(minimizer.equation().picture(sky)));
    }

    private <T> T bound(Function<Minimizer, T> work) {
        try (Minimizer minimizer = fitter().minimizer(data, imageContext)) {
            return work.apply(minimizer);
        }
    }

    private Fitter fitter() {
        return trials.fitter(plan);
    }

    private Trial adding(UnaryOperator<Additions> change) {
        return withPlan(plan.withAdditions(change.apply(plan.additions())));
    }

    private Trial withPlan(Plan other) {
        return new Trial(trials, other, observation, data, imageContext, sky, rounds, Double.NaN);
    }

    private Trial withSky(SkyEstimate other) {
        return new Trial(trials, plan, observation, data, imageContext, other, rounds, Double.NaN);
    }
}
