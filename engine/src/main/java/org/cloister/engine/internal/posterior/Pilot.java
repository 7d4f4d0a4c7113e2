package org.cloister.engine.internal.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.plugin.SamplerProvider;
import org.cloister.engine.internal.recipe.SampleKeys;
import org.cloister.engine.internal.sampling.Target;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.numerics.internal.Kernels;

/**
 * Takes one chain from a fitted sky, which is far smoother than any draw, into the bulk of the posterior. It runs in
 * stages, and each chooses its coordinates from the draws of the one before. No draw of it is kept.
 */
public final class Pilot {
    /** Each stage's share of the moves. The last keeps its anchor, so that its draws can shape the whitening. */
    private static final List<Double> STAGES = List.of(0.125, 0.125, 0.25, 0.5);

    /** The curvature changes from draw to draw, and so many give a fair mean. */
    private static final int CURVATURE_DRAWS = 8;

    /** Paths are kept short while the coordinates are poor. */
    private static final Map<String, Object> OPTIONS = Map.of("learn-mass", false, "depth", 5L, "halvings", 3L);

    /** A draw costs about one for each dimension more than the best point. A start may cost so many times that. */
    private static final double MOST_RISE = 3;

    private static final int MOST_HALVINGS = 30;

    private final Fitter fitter;
    private final ImageProblem problem;
    private final int moves;
    private final BiFunction<String, Supplier<double[][]>, double[][]> memory;

    /** The memory gives the result of some work by its name, without doing it again if the run was resumed. */
    public Pilot(
            Fitter fitter,
            ImageProblem problem,
            int moves,
            BiFunction<String, Supplier<double[][]>, double[][]> memory) {
        this.fitter = fitter;
        this.problem = problem;
        this.moves = moves;
        this.memory = memory;
    }

    /** The start may be on any grid. */
    public Target fly(SkyEstimate start, long seed, ImageDraws draws) {
        SplittableRandom seeds = new SplittableRandom(seed);
        SkyEstimate fitted = problem.startNear(fitter, start);
        AnchoredDensity density = new AnchoredDensity(fitter, problem, fitted, fitted, Map.of());
        for (int stage = 0; stage < STAGES.size() - 1; stage++) {
            double[][] ends = run(density, stage, seeds.split(), Pilot::meanAndLast);
            try (AnchoredDensity old = density) {
                MeasurementEquation equation = old.equation();
                density = new AnchoredDensity(
                        fitter,
                        problem,
                        equation.decode(ends[0]),
                        equation.decode(ends[1]),
                        equation.imageValues(ends[1]));
            }
        }
        AnchoredDensity last = density;
        List<double[]> points = List.of(run(last, STAGES.size() - 1, seeds.split(), Pilot::spread));
        double[][] rows = memory.apply(
                "whitening",
                () -> new Squeezer(last, points, fitter.progress())
                        .whitening(seeds)
                        .toRows());
        return new ImageTarget(last, Whitening.ofRows(rows), draws);
    }

    private double[][] run(
            AnchoredDensity density, int stage, RandomGenerator random, Function<List<double[]>, double[][]> digest) {
        return memory.apply("pilot-" + stage, () -> {
            double[] start = density.start();
            Whitening whitening = new Squeezer(density, List.of(start), fitter.progress()).whitening(random);
            Objective white = whitening.of(density);
            double[] point = stage == 0 ? scattered(white, start.length, random) : new double[start.length];
            SamplerProvider provider = fitter.providers().get(SamplerProvider.class, SampleKeys.USUAL_SAMPLER);
            Sampler sampler =
                    provider.bind(SamplerContext.of(white, point.length), Options.of(provider.options(), OPTIONS));
            List<double[]> draws = new ArrayList<>();
            while (draws.size() < Math.max(CURVATURE_DRAWS, STAGES.get(stage) * moves)) {
                fitter.progress().stopIfCancelled();
                sampler.advance(point, Sampler.Phase.SETTLE, random);
                draws.add(whitening.pointOf(point));
            }
            return digest.apply(draws);
        });
    }

    /** A draw from the Gaussian that the whitening stands for, pulled in if the density is far from that. */
    private static double[] scattered(Objective white, int size, RandomGenerator random) {
        double[] point = new double[size];
        double[] gradient = new double[size];
        double most = white.evaluate(point, gradient) + MOST_RISE * size;
        Arrays.setAll(point, i -> random.nextGaussian());
        for (int i = 0; i < MOST_HALVINGS && !(white.evaluate(point, gradient) < most); i++) {
            Arrays.setAll(point, k -> point[k] / 2);
        }
        return point;
    }

    /** The mean is that of the second half. */
    private static double[][] meanAndLast(List<double[]> draws) {
        List<double[]> late = draws.subList(draws.size() / 2, draws.size());
        double[] mean = new double[draws.get(0).length];
        late.forEach(draw -> Kernels.BEST.addScaled(mean, 1.0 / late.size(), draw, mean));
        return new double[][] {mean, draws.get(draws.size() - 1)};
    }

    private static double[][] spread(List<double[]> draws) {
        return IntStream.rangeClosed(1, CURVATURE_DRAWS)
                .mapToObj(i -> draws.get(i * draws.size() / CURVATURE_DRAWS - 1))
                .toArray(double[][]::new);
    }
}
