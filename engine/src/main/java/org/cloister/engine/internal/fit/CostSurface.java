package org.cloister.engine.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.engine.internal.parts.ResidualMaps;
import org.cloister.engine.internal.parts.Sight;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.numerics.internal.Statistics;
import org.jspecify.annotations.Nullable;

/** One round's cost over some data, on which many trials are weighed and descend side by side. */
final class CostSurface implements AutoCloseable {
    /** The widest map reaches 400 resolutions, and takes a second. */
    private static final int MOST_MAP_PIXELS = 2048;

    /** Pixels across a map for each resolution that it reaches, with a little to spare. */
    private static final double MAP_PIXELS_PER_RESOLUTION = 5.2;

    /** At so many samples times unknowns, a descent takes about a second. */
    private static final long LARGE = 200_000;

    /** A sample is near a null below this share of the flux, unless more than the next share of all samples are. */
    private static final double NEAR_NULL = 0.05;

    private static final double MOST_NEAR_NULLS = 0.4;

    /** This share of the samples pulls on a map as hard as it likes, and the rest no harder. */
    private static final double UNTAMED_SHARE = 0.8;

    final ShapeModel model;
    final Round round;
    final Dataset data;

    /** In radians. */
    final double reach;

    private final Fitter fitter;
    private final ImageContext frame;

    /** By thread. */
    private final Map<Integer, CostFunction> costs = new ConcurrentHashMap<>();

    private @Nullable ResidualMaps maps;

    CostSurface(Fitter fitter, Dataset data, ImageContext frame, Round round) {
        this.fitter = fitter;
        this.data = data;
        this.frame = frame;
        this.round = round;
        reach = fitter.plan().get(Settings.REACH).radians();
        model = new ShapeModel(cost().equation(), frame.resolution().radians());
    }

    /** The same for a model with one more shape, which comes last among its parts. */
    CostSurface withPart(String shape) {
        return with(Settings.SHAPES, fitter.plan().get(Settings.SHAPES) + " + " + shape);
    }

    <T> CostSurface with(Option<T> setting, T value) {
        return new CostSurface(fitter.with(fitter.plan().with(setting, value)), data, frame, round);
    }

    /**
     * The same without the optical samples near a sky's nulls. There the least misfit of a star's limb turns a closure
     * phase over, and a faint point that turns it back would pass for a companion.
     */
    CostSurface awayFromNulls(TrialSky sky) {
        double[] amplitudes = lengthsOf(cost().observe(sky));
        double least = Math.min(NEAR_NULL, Statistics.quantile(amplitudes, MOST_NEAR_NULLS));
        if (!data.observation().isNormalized() || Arrays.stream(amplitudes).allMatch(each -> each >= least)) {
            return this;
        }
        Dataset rest = new Dataset(data.observation().withFlags(i -> amplitudes[i] < least), fitter.plan());
        return GlobalFit.possible(round, fitter, rest)
                .map(terms -> new CostSurface(fitter, rest, frame, terms))
                .orElse(this);
    }

    /** For the calling thread, while no {@link #each} is running. */
    CostFunction cost() {
        return costOn(0);
    }

    /** Whether a descent takes so long that few can be spared. */
    boolean isLarge() {
        return (long) data.observation().samples().size() * model.unknowns.size() > LARGE;
    }

    int evaluations() {
        return costs.values().stream().mapToInt(CostFunction::evaluations).sum();
    }

    /** The reduced χ² of a trial if that is above one: the factor on any change of cost that means something. */
    double roughness(TrialSky trial) {
        return Math.max(1, trial.cost() / cost().count());
    }

    /** The factor on the stated noise that would explain a trial's misfit, if that is above one. */
    double noiseOf(TrialSky trial) {
        return Math.sqrt(roughness(trial));
    }

    <T, R> List<R> each(List<T> items, BiFunction<CostFunction, T, R> job) {
        fitter.progress().stopIfCancelled();
        AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
        fitter.workers()
                .run(items.size(), (index, thread) -> results.set(index, job.apply(costOn(thread), items.get(index))));
        return IntStream.range(0, items.size()).mapToObj(results::get).toList();
    }

    /** The best few of some guesses, as they are. */
    List<TrialSky> bestOf(List<TrialSky> guesses, int count) {
        return each(guesses, (cost, guess) -> cost.of(model.settled(guess))).stream()
                .sorted(TrialSky.BEST_FIRST)
                .limit(count)
                .toList();
    }

    /** The minimum below each start, in the order of the starts. */
    List<TrialSky> descend(List<TrialSky> starts) {
        return each(starts, (cost, start) -> descend(cost, model.settled(start), index -> true));
    }

    TrialSky descend(CostFunction cost, TrialSky start, IntPredicate isWanted) {
        return new LevenbergMarquardt(model, cost, round, start, isWanted).run(fitter.progress());
    }

    /** Whether the terms change when the whole sky moves. */
    boolean fixesPosition() {
        return fitter.terms().relyOn(round, Calibration.PHASE);
    }

    double addedNoise() {
        return round.addedNoise(fitter.plan());
    }

    Progress progress() {
        return fitter.progress();
    }

    /** Where, within the reach, the data ask most for more flux than a trial has. */
    List<ResidualMaps.Peak> peaks(TrialSky trial, Predicate<Spot> isWanted, int count) {
        if (maps == null) {
            double pixels = MAP_PIXELS_PER_RESOLUTION * reach / model.resolution;
            maps = new ResidualMaps(fitter, new Sight(data), (int) Math.min(MOST_MAP_PIXELS, pixels));
        }
        CostFunction cost = cost();
        cost.of(trial);
        return maps.peaks(cost.observe(trial), tamed(cost.modelGradient()), isWanted, count);
    }

    @Override
    public void close() {
        if (maps != null) {
            maps.close();
        }
    }

    /** Near a model's nulls a closure quantity pulls without limit, and a few such samples would make the map. */
    private static VisibilityBuffer tamed(VisibilityBuffer gradient) {
        double[] pulls = lengthsOf(gradient);
        double most = Statistics.quantile(
                Arrays.stream(pulls).filter(pull -> pull > 0).toArray(), UNTAMED_SHARE);
        VisibilityBuffer tame = new VisibilityBuffer(pulls.length);
        for (int i = 0; i < pulls.length; i++) {
            double factor = pulls[i] > most ? most / pulls[i] : 1;
            tame.add(i, factor * gradient.real()[i], factor * gradient.imaginary()[i]);
        }
        return tame;
    }

    private static double[] lengthsOf(VisibilityBuffer values) {
        double[] lengths = new double[values.size()];
        Arrays.setAll(lengths, i -> Math.hypot(values.real()[i], values.imaginary()[i]));
        return lengths;
    }

    private CostFunction costOn(int thread) {
        return costs.computeIfAbsent(thread, unused -> new CostFunction(fitter, data, frame, round));
    }
}
