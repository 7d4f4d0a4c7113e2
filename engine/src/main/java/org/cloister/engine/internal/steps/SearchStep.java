package org.cloister.engine.internal.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.FitQuality;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ImageContext;
import org.cloister.engine.internal.calibration.GainResiduals;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.PriorVariant;
import org.cloister.engine.internal.recipe.Schedule;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.StepKeys;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.Candidate;
import org.cloister.engine.internal.search.Ensemble;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.search.Footprint;
import org.cloister.engine.internal.search.GriddedData;
import org.cloister.engine.internal.search.Holdout;
import org.cloister.engine.internal.search.Restarts;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Filters;

/**
 * The step {@code search}: tries several priors and starts on a coarse grid, keeps those that best predict data that
 * they were not shown, refines them on all the data, and averages them.
 */
final class SearchStep {
    /** However large the data, so many starts are needed for two of them to be likely to agree. */
    private static final int FEWEST_STARTS = 4;

    /** One image has no spread. */
    private static final int FEWEST_SURVIVORS = 2;

    /** So many more are refined if no two agree, since the better fit of two unlike images is no more likely right. */
    private static final int TIE_BREAKERS = 2;

    /** Data that no image can fit would otherwise keep a search going for ever. */
    private static final int MOST_BATCHES = 3;

    /** A survivor is blurred by so many resolutions to make its prior, which keeps its layout and not its pixels. */
    private static final double MEMORY_BLUR = 0.5;

    /** That prior stays above this share of its peak, so that emission can still appear where the survivor had none. */
    private static final double MEMORY_FLOOR = 1e-4;

    /** Leaving out more than this share of the samples costs resolution that the user should know of. */
    private static final double MOST_LEFT_OUT = 0.1;

    private record Entrant(PriorVariant prior, Candidate candidate, ChiSquared heldOut) {}

    private final Run run;
    private final NamedStep step;
    private final Fitter fitter;
    private final Plan plan;
    private final Schedule explore;
    private final Schedule refine;
    private final boolean positionIsFree;

    SearchStep(Run run, NamedStep step) {
        this.run = run;
        this.step = step;
        fitter = run.fitter();
        plan = run.plan();
        explore = step.schedule(StepKeys.EXPLORE);
        refine = step.schedule(StepKeys.REFINE);
        positionIsFree = fitter.positionIsFree(refine.last());
    }

    void carryOut() {
        GriddedData fine = resolvedData();
        List<Entrant> entrants = explore(fine.observation());
        if (step.get(StepKeys.DROP_OUTLIERS) && fine.observation().hasStationGains()) {
            BitSet outliers = outliers(fine, entrants.get(0).candidate());
            fine = fine.withObservation(fine.observation().withFlags(outliers::get));
            entrants = GainResiduals.areHarmless(outliers, fine.observation()) ? entrants : explore(fine.observation());
        }
        run.replaceObservation(fine.observation());
        ChiSquared best = entrants.get(0).heldOut();
        int good = (int) entrants.stream()
                .filter(entrant -> entrant.heldOut().isAsGoodAs(best))
                .count();
        int affordable = fine.affords(step.get(StepKeys.SURVIVORS), FEWEST_SURVIVORS);
        int wanted = Math.max(Math.max(FEWEST_SURVIVORS, affordable / 2), good);
        int first = Math.min(Math.min(affordable, entrants.size()), wanted);
        List<Candidate> refined = new ArrayList<>(refine(fine, entrants, 0, first));
        boolean mayMove = positionIsFree
                || (plan.find(Settings.PRIOR_PARTS).isPresent()
                        && !fitter.terms().relyOn(refine.last(), Calibration.PHASE));
        Ensemble ensemble = Ensemble.of(refined, mayMove);
        int most = (int) Math.min(Math.min(step.get(StepKeys.SURVIVORS), entrants.size()), first + TIE_BREAKERS);
        if (ensemble.members().size() == 1 && most > first) {
            refined.addAll(refine(fine, entrants, first, most));
            ensemble = Ensemble.of(refined, mayMove);
        }
        run.journal().record(ensemble.leader().rounds());
        run.journal()
                .explain(
                        "search",
                        "of %d starts, %d predicted held-out data about as well as the best; %d were "
                                + "refined, and the image is the mean of the %d that fit best and agree",
                        entrants.size(),
                        good,
                        refined.size(),
                        ensemble.members().size());
        run.replaceSkyByMean(ensemble);
    }

    private GriddedData resolvedData() {
        GriddedData fine = GriddedData.fine(run.frame().image().grid(), run.observation());
        int all = run.observation().samples().size();
        int tooLong = all - fine.observation().samples().size();
        if (tooLong > 0) {
            run.journal().explain("long baselines", "%d samples are finer than the pixels, and were left out", tooLong);
        }
        if (tooLong > MOST_LEFT_OUT * all) {
            run.journal()
                    .warn(
                            "%d of %d samples are finer than the pixels, and were left out; use more "
                                    + "pixels or a smaller field",
                            tooLong, all);
        }
        return fine;
    }

    /** The coarse images, best first. */
    private List<Entrant> explore(Observation observation) {
        GriddedData coarse = GriddedData.coarse(plan.get(Settings.FOV), observation);
        Holdout split = Holdout.of(coarse.observation(), fitter, explore.last());
        if (!split.holdsAnyOut()) {
            run.journal()
                    .explain(
                            "cross-validation",
                            "there are too few times to hold any out, so starts are judged by their fit");
        }
        int batch = coarse.affords(step.get(StepKeys.STARTS), FEWEST_STARTS);
        List<Entrant> entrants = new ArrayList<>();
        do {
            int first = entrants.size();
            entrants.addAll(fitter.inParallel(batch, (each, i) -> enter(each, coarse, split, first + i)));
            entrants.sort(
                    Comparator.comparingDouble(entrant -> entrant.heldOut().reduced()));
        } while (entrants.size() < MOST_BATCHES * batch && leavesDoubt(entrants));
        return entrants;
    }

    private Entrant enter(Fitter each, GriddedData coarse, Holdout split, int start) {
        PriorVariant prior = step.priors().get(start % step.priors().size());
        Candidate candidate = Restarts.best(
                each.with(prior.applyTo(plan)),
                split.training(),
                contextOf(prior, coarse),
                seed(start),
                prior.applyTo(explore),
                sky -> sky);
        return new Entrant(prior, candidate, each.test(split.test(), explore.last(), candidate.model()));
    }

    /** If the best start fits poorly and no other comes near it, a better minimum has probably not been found yet. */
    private static boolean leavesDoubt(List<Entrant> bestFirst) {
        return bestFirst.size() > 1
                && bestFirst.get(0).candidate().fit().reduced() > FitQuality.WORTH_ANOTHER_TRY
                && !bestFirst.get(1).heldOut().isAsGoodAs(bestFirst.get(0).heldOut());
    }

    /** Only baselines that the coarse image resolves can be judged by it. */
    private BitSet outliers(GriddedData fine, Candidate coarse) {
        Observation observation = fine.observation();
        double longest = GriddedData.resolvedBy(coarse.context().grid(), observation)
                .samples()
                .longestBaseline();
        BitSet outliers;
        try (Minimizer onAllData = fitter.minimizer(new Dataset(observation, plan), coarse.context())) {
            outliers = GainResiduals.outliers(
                    observation.withFlags(i -> observation.samples().length(i) > longest),
                    onAllData.equation().observe(coarse.sky()));
        }
        run.journal()
                .explain(
                        "outliers",
                        "%d of %d visibilities lie far from the best coarse image, and were left out",
                        outliers.cardinality(),
                        observation.samples().size());
        return outliers;
    }

    private List<Candidate> refine(GriddedData fine, List<Entrant> survivors, int from, int to) {
        Dataset data = new Dataset(fine.observation(), plan);
        return fitter.inParallel(to - from, (each, job) -> {
            int rank = from + job;
            PriorVariant prior = survivors.get(rank).prior();
            Candidate coarse = survivors.get(rank).candidate();
            return each.with(prior.applyTo(plan))
                    .fit(
                            data,
                            remembering(contextOf(prior, fine), coarse.image()),
                            seed(rank),
                            prior.applyTo(refine),
                            sky -> sky.resuming(coarse.sky()))
                    .after(coarse);
        });
    }

    private ImageContext contextOf(PriorVariant prior, GriddedData gridded) {
        Angle fwhm = plan.find(Settings.PRIOR_FWHM).orElse(gridded.grid().fieldOfView());
        return fitter.prior(
                gridded,
                fwhm,
                prior.options().get(PriorVariant.WIDTH),
                prior.options().get(PriorVariant.TAIL));
    }

    /** A prior between a variant's own and a coarse image, which keeps the fit in that image's basin. */
    private ImageContext remembering(ImageContext context, Image coarse) {
        Image centred = positionIsFree ? Footprint.centred(coarse) : coarse;
        double[] pixels = Filters.blur(
                        Alignment.resample(centred, context.grid()),
                        context.resolution().times(MEMORY_BLUR))
                .toArray();
        double floor = MEMORY_FLOOR * Arrays.stream(pixels).max().orElseThrow();
        double[] bell = context.prior().toArray();
        double memory = step.get(StepKeys.MEMORY);
        Arrays.setAll(pixels, i -> Math.pow(pixels[i] + floor, memory) * Math.pow(bell[i], 1 - memory));
        return ImageContext.of(context.prior().withPixels(pixels).withFluxJy(context.fluxJy()), context.resolution())
                .withFreePixels(context::isFree);
    }

    private long seed(int index) {
        return Seeds.of(plan, index);
    }
}
