package org.cloister.engine.internal.verdict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Objective;
import org.cloister.engine.internal.objective.ComposedObjective;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyMoments;

/**
 * The standard deviations of the named parameters, with every pixel and every other parameter free. Each in turn is
 * held to either side of its best value while the rest is fitted again. The slopes of J = −2 ln p there give its
 * variance, 2/J″, and how far the others followed gives their covariance with it.
 */
final class ParameterErrors {
    /** Each costs several rounds. More than this call for a sampler. */
    private static final int MOST_PARAMETERS = 32;

    /** A fit that stops early leaves the slope too steep and so the error too small; this is ample for a field. */
    private static final int ITERATIONS = 1000;

    /** Fits stop when an iteration gains less than this much of −2 ln p, where one standard deviation costs 1. */
    private static final double LEAST_GAIN = 1e-5;

    /** A step is near enough to one standard deviation within this factor. */
    private static final double NEAR = 3;

    /** Each try can widen the step by this factor, and so many reach a million times the first. */
    private static final double MOST_GROWTH = 30;

    private static final int MOST_TRIES = 5;

    /** For derivatives by finite differences; coordinates are scaled so that one is a large change. */
    private static final double SMALL_STEP = 1e-5;

    /**
     * A real sky is no draw from the image's prior, whose width is known only to a factor of about three. At its full
     * weight the errors of a star inside a ring come out half of what simulations show.
     */
    private static final double WEAK_PRIOR = 1.0 / 9;

    /** One coordinate's variance, and how much each coordinate moves when it does. */
    @SuppressWarnings("ArrayRecordComponent") // It is read once.
    record Column(int coordinate, double variance, double[] response) {}

    private final Run run;
    private final Round round;
    private final SkyEstimate sky;
    private final Progress progress;

    ParameterErrors(Run run, Round round) {
        this.run = run;
        this.round = round;
        sky = run.sky();
        progress = run.fitter().progress();
    }

    /** By name, in the units of the run's sky. A parameter that has none is explained in the journal. */
    Map<String, double[]> sigmas() {
        ComposedObjective objective = run.minimizer().compose(round);
        Map<String, Integer> free = objective.equation().scalarCoordinates();
        Optional<String> obstacle = free.size() > MOST_PARAMETERS
                        && run.plan().find(Settings.PRIOR_PARTS).isEmpty()
                ? Optional.of("there are more than " + MOST_PARAMETERS + "; use a sample step")
                : objective.whyNoPosterior();
        if (free.isEmpty()) {
            return Map.of();
        }
        if (obstacle.isPresent()) {
            run.journal().explain("parameter errors", "none are given, since %s", obstacle.get());
            return Map.of();
        }
        progress.begin("the parameters' errors", 0);
        double[] best = objective.equation().encode(sky);
        return withScatter(
                run.plan().find(Settings.PRIOR_PARTS).isPresent()
                        ? withImageHeld(objective, free, best)
                        : withImageFree(objective, free, best));
    }

    /** A search for parts may leave dozens of parameters beside a large image. */
    private Map<String, double[]> withImageHeld(ComposedObjective objective, Map<String, Integer> free, double[] best) {
        run.journal()
                .explain(
                        "parameter errors",
                        "from the curvature of the posterior with the pixels held%s; they hold for this noise, "
                                + "and are too small for a part that lies within the image's emission",
                        run.ensemble().isPresent() ? ", and the scatter of the ensemble" : "");
        return propagate(
                objective.equation(),
                best,
                HeldImageErrors.columns(objective.posterior(), best, List.copyOf(free.values())));
    }

    private Map<String, double[]> withImageFree(ComposedObjective objective, Map<String, Integer> free, double[] best) {
        descend(run.minimizer(), objective.posterior(WEAK_PRIOR), best);
        Map<String, Column> columns = profileEach(free, best);
        Map<String, double[]> sigmas = propagate(objective.equation(), best, List.copyOf(columns.values()));
        for (String name : free.keySet()) {
            if (!columns.containsKey(name)) {
                sigmas.remove(name);
                run.journal().warn("the data do not fix %s, so its value means little", name);
            }
        }
        run.journal()
                .explain(
                        "parameter errors",
                        "from the curvature of the posterior with the image free and its prior three times as wide, "
                                + "and the shift that this causes%s; they hold for this noise",
                        run.ensemble().isPresent() ? ", with the scatter of the ensemble" : "");
        addPriorsPull(objective.equation().decode(best), sigmas);
        return sigmas;
    }

    private Map<String, Column> profileEach(Map<String, Integer> free, double[] best) {
        List<String> names = List.copyOf(free.keySet());
        Dataset data = run.minimizer().data();
        ImageContext image = run.frame().image();
        List<Optional<Column>> found = run.fitter().inParallel(names.size(), (each, k) -> {
            try (Minimizer own = each.minimizer(data, image)) {
                ComposedObjective objective = own.compose(round);
                objective.equation().encode(sky);
                return profile(own, objective.posterior(WEAK_PRIOR), best, requireNonNull(free.get(names.get(k))));
            }
        });
        Map<String, Column> columns = new LinkedHashMap<>();
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            found.get(k).ifPresent(column -> columns.put(name, column));
        }
        return columns;
    }

    /** Starts from the error with all else held, which is the least that it can be. */
    private Optional<Column> profile(Minimizer minimizer, Objective posterior, double[] best, int coordinate) {
        double held = (slope(posterior, moved(best, coordinate, SMALL_STEP), coordinate)
                        - slope(posterior, moved(best, coordinate, -SMALL_STEP), coordinate))
                / (2 * SMALL_STEP);
        double step = NEAR * Math.sqrt(2 / held);
        Objective holding = (point, gradient) -> {
            double cost = posterior.evaluate(point, gradient);
            gradient[coordinate] = 0;
            return cost;
        };
        for (int attempt = 0; attempt < MOST_TRIES && Double.isFinite(step); attempt++) {
            double[] above = moved(best, coordinate, step);
            double[] below = moved(best, coordinate, -step);
            descend(minimizer, holding, above);
            descend(minimizer, holding, below);
            double curvature = (slope(posterior, above, coordinate) - slope(posterior, below, coordinate)) / (2 * step);
            double sigma = curvature > 0 ? Math.sqrt(2 / curvature) : Double.POSITIVE_INFINITY;
            if (sigma < NEAR * step) {
                double span = 2 * step;
                Arrays.setAll(above, i -> (above[i] - below[i]) / span);
                return Optional.of(new Column(coordinate, sigma * sigma, above));
            }
            step = Math.min(sigma, MOST_GROWTH * step);
        }
        return Optional.empty();
    }

    /** σ² = gᵀ·C·g, where g is a reported value's gradient. A share of the flux depends on several coordinates. */
    private static Map<String, double[]> propagate(MeasurementEquation equation, double[] best, List<Column> columns) {
        List<Map<String, Double>> slopes = new ArrayList<>();
        for (Column column : columns) {
            // Across a whole standard deviation, and on the steeper side, since a flux has no slope at zero.
            double step = Math.sqrt(column.variance());
            Map<String, Double> centre = scalars(equation.decode(best));
            Map<String, Double> above = scalars(equation.decode(moved(best, column.coordinate(), step)));
            Map<String, Double> below = scalars(equation.decode(moved(best, column.coordinate(), -step)));
            centre.replaceAll((name, value) -> {
                double up = requireNonNull(above.get(name)) - value;
                double down = value - requireNonNull(below.get(name));
                return (Math.abs(up) > Math.abs(down) ? up : down) / step;
            });
            slopes.add(centre);
        }
        Map<String, double[]> sigmas = new HashMap<>();
        for (String name : slopes.isEmpty() ? Set.<String>of() : slopes.get(0).keySet()) {
            double variance = 0;
            for (int k = 0; k < columns.size(); k++) {
                for (int j = 0; j < columns.size(); j++) {
                    variance += requireNonNull(slopes.get(k).get(name))
                            * requireNonNull(slopes.get(j).get(name))
                            * columns.get(k).variance()
                            * columns.get(k).response()[columns.get(j).coordinate()];
                }
            }
            if (variance > 0) {
                sigmas.put(name, new double[] {Math.sqrt(variance)});
            }
        }
        return sigmas;
    }

    /** The values that are reported have the full prior, which has pulled them this far. */
    private void addPriorsPull(SkyEstimate loose, Map<String, double[]> sigmas) {
        Map<String, Double> reported = scalars(sky);
        Map<String, Double> shifted = scalars(loose);
        sigmas.forEach((name, sigma) -> sigma[0] =
                Math.hypot(sigma[0], requireNonNull(shifted.get(name)) - requireNonNull(reported.get(name))));
    }

    /** The members have different priors, so their scatter is an error that no one posterior shows. */
    private Map<String, double[]> withScatter(Map<String, double[]> sigmas) {
        run.ensemble().ifPresent(ensemble -> {
            SkyMoments moments = new SkyMoments();
            Stream.concat(ensemble.members().stream(), ensemble.rivals().stream())
                    .forEach(moments::add);
            Map<String, double[]> scatter = moments.deviations();
            sigmas.forEach((name, sigma) -> sigma[0] = Math.hypot(sigma[0], requireNonNull(scatter.get(name))[0]));
        });
        return sigmas;
    }

    private void descend(Minimizer minimizer, Objective objective, double[] point) {
        double cost = Math.abs(objective.evaluate(point, new double[point.length]));
        minimizer.descend(objective, point, progress.control(ITERATIONS, LEAST_GAIN / Math.max(1, cost)));
        progress.stopIfCancelled();
    }

    private static Map<String, Double> scalars(SkyEstimate sky) {
        Map<String, Double> values = new HashMap<>();
        sky.withImageFluxes().forEach((name, block) -> {
            if (block.values().length == 1) {
                values.put(name, block.values()[0]);
            }
        });
        return values;
    }

    private static double slope(Objective objective, double[] point, int coordinate) {
        double[] gradient = new double[point.length];
        objective.evaluate(point, gradient);
        return gradient[coordinate];
    }

    private static double[] moved(double[] point, int coordinate, double step) {
        double[] copy = point.clone();
        copy[coordinate] += step;
        return copy;
    }
}
