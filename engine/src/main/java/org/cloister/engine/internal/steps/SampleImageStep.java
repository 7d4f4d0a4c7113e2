package org.cloister.engine.internal.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloister.api.Grid;
import org.cloister.api.InputException;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.posterior.ImageDraws;
import org.cloister.engine.internal.posterior.ImageProblem;
import org.cloister.engine.internal.posterior.Pilot;
import org.cloister.engine.internal.posterior.RingMeasures;
import org.cloister.engine.internal.posterior.SamplingGrids;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.SampleKeys;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sampling.Draws;
import org.cloister.engine.internal.sampling.Trace;
import org.cloister.engine.internal.search.Ensemble;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.search.GriddedData;
import org.cloister.engine.internal.sky.SkyEstimate;

/**
 * The step {@code sample-image}: draws from the posterior of the image and of its prior's own parameters, from the
 * solutions that the steps before it found.
 */
final class SampleImageStep {
    /** The pilot has shaped the coordinates, better than a sampler could learn them in so many dimensions. */
    private static final String SAMPLER = "nuts(learn-mass=false, depth=8, halvings=4)";

    /** With fewer pixels to a resolution, the errors of a sharp source came out too small in simulations. */
    private static final double LEAST_SAMPLING = 5;

    /** The rest of the draws would fit within the tails of a 95% interval. */
    private static final double LEAST_RING_SHARE = 0.95;

    private final Run run;
    private final NamedStep step;
    private final Fitter fitter;
    private final Round fitted;

    SampleImageStep(Run run, NamedStep step) {
        this.run = run;
        this.step = step;
        fitter = run.fitter();
        Plan plan = run.plan();
        fitted = plan.withSteps(plan.steps().subList(0, plan.steps().indexOf(step)))
                .lastRound();
    }

    void carryOut() {
        if (run.plan().hasFreePixels()) {
            throw step.placed(new InputException(
                    "there is no posterior to sample: free pixels have no prior. Set image-model = \"field\""));
        }
        run.minimizer().compose(fitted).whyNoPosterior().ifPresent(reason -> {
            throw step.placed(new InputException("there is no posterior to sample: " + reason));
        });
        Dataset data = run.minimizer().data();
        SkyEstimate leader = run.ensemble().map(each -> each.leader().sky()).orElse(run.sky());
        ImageProblem problem = ImageProblem.of(
                fitter,
                data,
                round(),
                leader,
                fitter.test(data, fitted, run.minimizer().equation().observe(leader)),
                SamplingGrids.of(
                        run.sky(),
                        run.observation().resolution(),
                        step.get(SampleKeys.PIXELS).intValue()));
        ImageDraws readings = new ImageDraws(
                fitter,
                problem,
                run.sky(),
                run.minimizer().equation().picture(run.sky()).onImage());
        List<SkyEstimate> starts = run.ensemble().map(SampleImageStep::startsOf).orElse(List.of(leader));
        Sampling sampling = new Sampling(run, step);
        int moves = pilotMoves(problem);
        Draws draws = sampling.draw(
                SAMPLER,
                (own, chain) -> new Pilot(
                                own, problem, moves, (name, work) -> sampling.remembered(name + "-of-" + chain, work))
                        .fly(starts.get(chain % starts.size()), ~Seeds.of(own.plan(), chain), readings));
        explain(problem);
        run.ensemble().filter(each -> !each.rivals().isEmpty()).ifPresent(each -> tellOfRivals(each, draws));
        run.replaceSkyByMean(readings.ring().map(ring -> judged(ring, draws)).orElse(draws));
    }

    /** A posterior weighs unseen flux by itself. The charge for it stays only as the pull to a flux that is known. */
    private Round round() {
        Round free = fitted.with(Round.ROUNDS, Round.HOLD_PARTS.name(), false);
        return run.plan().find(Settings.EXPECTED_FLUX).isPresent()
                ? free
                : free.with(Round.ROUNDS, Round.UNSEEN_FLUX_COST.name(), 0.0);
    }

    private int pilotMoves(ImageProblem problem) {
        long asked = step.get(SampleKeys.PILOT);
        return new GriddedData(problem.context().grid(), run.observation()).affords(asked, (int) asked / 4);
    }

    /** Chains that have come together show that the rivals were one solution, or that one is the likelier. */
    private void tellOfRivals(Ensemble ensemble, Draws draws) {
        if (!draws.agreement().isGood()) {
            run.journal()
                    .warn(
                            "equally good solutions disagree: %d of %d looked unlike the rest. Chains started from "
                                    + "both, so the image may be a blend; look at the samples",
                            ensemble.rivals().size(),
                            ensemble.rivals().size() + ensemble.members().size());
        }
    }

    /** Every second start is a rival while they last, so that a disagreement shows in R-hat. */
    private static List<SkyEstimate> startsOf(Ensemble ensemble) {
        List<SkyEstimate> starts = new ArrayList<>(ensemble.members());
        for (int i = 0; i < ensemble.rivals().size(); i++) {
            starts.add(Math.min(2 * i + 1, starts.size()), ensemble.rivals().get(i));
        }
        return starts;
    }

    private void explain(ImageProblem problem) {
        Grid grid = problem.context().grid();
        double sampling =
                run.observation().resolution().radians() / grid.pixelSize().radians();
        run.journal()
                .explain(
                        "posterior",
                        "the image is the mean of draws of the model '%s' on %s, with no flux beyond them%s%s%s",
                        run.plan().get(Settings.IMAGE_MODEL),
                        Grid.of(grid.width(), grid.height(), grid.pixelSize().rounded(3)),
                        problem.isAdrift(fitter) ? "; each is held where it best overlaps the fitted image" : "",
                        run.plan().find(Settings.EXPECTED_FLUX).isPresent()
                                ? "; the flux is pulled to expected-flux, so its error is not the data's"
                                : "",
                        sampling < LEAST_SAMPLING
                                ? "; at so few pixels to a resolution, the errors leave out finer detail"
                                : "");
    }

    /** The draws, without the ring's measures if most are no ring. */
    private Draws judged(RingMeasures ring, Draws draws) {
        Trace diameters = draws.traces().get(ring.diameter());
        double share = diameters == null
                ? 0
                : Arrays.stream(diameters.chains())
                        .flatMapToDouble(Arrays::stream)
                        .map(value -> Double.isNaN(value) ? 0 : 1)
                        .average()
                        .orElse(0);
        boolean isRing = share > 0.5;
        if (share < LEAST_RING_SHARE) {
            run.journal()
                    .warn(
                            "the ring is in doubt: the fitted image is one, but only %.0f%% of the draws are, so %s",
                            100 * share, isRing ? "its measures are from those alone" : "it is not measured");
        }
        return isRing ? draws : draws.without(ring.label() + ".");
    }
}
