package org.cloister.engine.internal.steps;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.cloister.api.InputException;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.fit.FittedSky;
import org.cloister.engine.internal.objective.ComposedObjective;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.SampleKeys;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sampling.Doubts;
import org.cloister.engine.internal.sampling.Draw;
import org.cloister.engine.internal.sampling.Draws;
import org.cloister.engine.internal.sampling.Landscape;
import org.cloister.engine.internal.sampling.PixelProbes;
import org.cloister.engine.internal.sampling.Target;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.SkyEstimate;

/** The step {@code sample}: draws from the posterior of the round before it. */
final class SampleStep {
    private final Run run;
    private final NamedStep step;
    private final Round round;
    private final SkyEstimate best;
    private final PixelProbes probes;

    /** The sky so far, and then any rivals that a fit found. */
    private final List<SkyEstimate> starts = new ArrayList<>();

    /** A poor fit's factor on the errors, which the noise is multiplied by here too. */
    private final double errorScale;

    SampleStep(Run run, NamedStep step) {
        this.run = run;
        this.step = step;
        Plan plan = run.plan();
        round = plan.withSteps(plan.steps().subList(0, plan.steps().indexOf(step)))
                .lastRound();
        best = run.sky();
        probes = new PixelProbes(best.image());
        Optional<FittedSky> fit = run.journal().fit();
        starts.add(best);
        fit.ifPresent(found -> found.rivals().forEach(rival -> starts.add(rival.sky())));
        errorScale = fit.map(FittedSky::errorScale).orElse(1.0);
    }

    void carryOut() {
        ComposedObjective objective = run.minimizer().compose(round);
        objective.whyNoPosterior().ifPresent(reason -> {
            throw step.placed(new InputException("there is no posterior to sample: " + reason));
        });
        Optional<Landscape> landscape = survey(objective);
        Dataset data = run.minimizer().data();
        ImageContext image = run.frame().image();
        Draws draws = new Sampling(run, step)
                .draw(
                        landscape.map(Landscape::modeCount).orElse(1) > 1 ? "tempering" : SampleKeys.USUAL_SAMPLER,
                        (fitter, chain) -> new RoundTarget(fitter.minimizer(data, image), landscape, chain));
        landscape.ifPresent(this::explain);
        if (run.plan().fitsShapes()) {
            // The mean of a bent mode lies off it, and fits worse than any draw.
            run.replaceSky(starts.get(draws.modes().get(0).number()), draws);
            run.journal()
                    .explain(
                            "posterior",
                            "the values and errors are the means and standard deviations of the draws%s; the picture "
                                    + "and the chi-squared are those of the best fit among them",
                            draws.modes().size() > 1 ? " in the main mode" : "");
        } else {
            run.replaceSkyByMean(draws);
        }
    }

    private void explain(Landscape landscape) {
        if (starts.size() > 1) {
            run.journal()
                    .explain(
                            "modes",
                            "of the fit's %d minima, %d are separate modes that matter; the others hold about %.2g%% "
                                    + "of the posterior",
                            starts.size(),
                            landscape.modeCount(),
                            100 * landscape.shareLeftOut());
        }
        if (landscape.shareLeftOut() > Doubts.WEIGHTY) {
            run.journal()
                    .warn(
                            "the posterior has too many modes to sample them all, and about %.0f%% of it is left out",
                            100 * landscape.shareLeftOut());
        }
        if (landscape.hasLikeParts()) {
            run.journal()
                    .explain("like parts", "parts that can swap places are named in each draw as they are in its mode");
        }
    }

    /** Empty if there are too many dimensions. */
    private Optional<Landscape> survey(ComposedObjective objective) {
        MeasurementEquation equation = objective.equation();
        List<double[]> points = starts.stream().map(equation::encode).toList();
        double[] start = points.get(0);
        if (start.length == 0) {
            throw new InputException("there is no posterior to sample: no parameter is free");
        }
        if (start.length > Landscape.MOST_DIMENSIONS) {
            return Optional.empty();
        }
        Objective density = objective.density(errorScale);
        Progress progress = run.fitter().progress();
        Objective stoppable = (point, gradient) -> {
            progress.stopIfCancelled();
            return density.evaluate(point, gradient);
        };
        return Optional.of(new Landscape(stoppable, points, equation.scalarCoordinates(), fullTurns(equation, start)));
    }

    /** The change in each angle's coordinate that turns it once round, if that is in proportion to it. */
    private Map<Integer, Double> fullTurns(MeasurementEquation equation, double[] start) {
        Map<Integer, Double> turns = new LinkedHashMap<>();
        equation.scalarCoordinates().forEach((name, coordinate) -> {
            SkyEstimate.Block block = best.blocks().get(name);
            if (block != null && block.quantity() == Parameter.Quantity.DIRECTION) {
                double[] moved = start.clone();
                moved[coordinate]++;
                double slope = equation.decode(moved).value(name)
                        - equation.decode(start).value(name);
                turns.put(coordinate, 2 * Math.PI / slope);
            }
        });
        return turns;
    }

    private final class RoundTarget implements Target {
        private final Minimizer minimizer;
        private final Optional<Landscape> landscape;
        private final int chain;
        private final MeasurementEquation equation;
        private final Objective density;
        private final double[] start;

        RoundTarget(Minimizer minimizer, Optional<Landscape> landscape, int chain) {
            this.minimizer = minimizer;
            this.landscape = landscape;
            this.chain = chain;
            ComposedObjective objective = minimizer.compose(round);
            equation = objective.equation();
            density = objective.density(errorScale);
            start = equation.encode(best);
        }

        @Override
        public SamplerContext density() {
            return landscape
                    .map(known -> known.contextOf(density))
                    .orElseGet(() -> SamplerContext.of(density, start.length));
        }

        @Override
        public double[] start(RandomGenerator random) {
            return landscape.map(known -> known.start(density, chain, random)).orElseGet(start::clone);
        }

        @Override
        public Draw draw(double[] point) {
            Landscape.Place place =
                    landscape.map(known -> known.place(point)).orElseGet(() -> new Landscape.Place(point, 0));
            return probes.addTo(Draw.of(equation.decode(place.point()), run.observation()))
                    .watching(Draw.MODE, place.origin());
        }

        @Override
        public void close() {
            minimizer.close();
        }
    }
}
