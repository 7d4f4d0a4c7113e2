package org.cloister.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Filters;

/** Carries out a {@link Search} step. */
final class SearchRun {

    private static final int FEWEST_STARTS = 4;
    private static final int FEWEST_SURVIVORS = 2;
    private static final int MOST_BATCHES = 3;
    private static final double POOR_FIT = 1.5;

    /**
     * A survivor's image is blurred by so many resolutions, and kept above this share of its peak, to make its prior.
     */
    private static final double MEMORY_BLUR = 0.5;

    private static final double MEMORY_FLOOR = 1e-4;

    private static final double MOST_LEFT_OUT = 0.1;

    private final Search step;
    private final Run run;
    private final Fitter fitter;
    private final boolean positionIsFree;

    private record Entrant(Variant prior, Candidate candidate, TermFit heldOut) {}

    SearchRun(Search step, Run run) {
        this.step = step;
        this.run = run;
        fitter = run.fitter();
        positionIsFree = fitter.positionIsFree(step.refine().last());
    }

    void complete() {
        Level fine = Level.fine(run.estimate().image().grid(), run.observation());
        int tooLong = run.observation().samples().size()
                - fine.observation().samples().size();
        if (tooLong > 0) {
            run.journal().explain("long baselines", "%d samples are finer than the pixels, and were left out", tooLong);
        }
        if (tooLong > MOST_LEFT_OUT * run.observation().samples().size()) {
            run.journal()
                    .warn(
                            "%d of %d samples are finer than the pixels, and were left out; use more "
                                    + "pixels or a smaller field",
                            tooLong, run.observation().samples().size());
        }
        List<Entrant> entrants = explore(fine.observation());
        BitSet outliers = outliers(fine, entrants.get(0).candidate().estimate());
        fine = fine.withObservation(fine.observation().withFlags(outliers::get));
        if (outliers.cardinality()
                > Measurement.HARMLESS_OUTLIERS * fine.observation().samples().size()) {
            entrants = explore(fine.observation());
        }
        run.replaceObservation(fine.observation());

        TermFit best = entrants.get(0).heldOut();
        List<Entrant> good = entrants.stream()
                .filter(entrant -> entrant.heldOut().isAsGoodAs(best))
                .toList();
        int count = fine.affords(step.options().get(Search.SURVIVORS), FEWEST_SURVIVORS);
        List<Candidate> refined = refine(
                fine,
                entrants.subList(
                        0,
                        Math.min(
                                Math.min(count, entrants.size()),
                                Math.max(Math.max(FEWEST_SURVIVORS, count / 2), good.size()))));
        Ensemble ensemble = Ensemble.of(refined, positionIsFree);
        run.journal().rounds.addAll(ensemble.leader().rounds());
        run.journal()
                .explain(
                        "search",
                        "of %d starts, %d predicted held-out data about as well as the best; %d were "
                                + "refined, and the image is the mean of the %d that fit best and agree",
                        entrants.size(),
                        good.size(),
                        refined.size(),
                        ensemble.members().size());
        run.replaceEnsemble(ensemble);
    }

    /** The coarse images, best first. */
    private List<Entrant> explore(Observation observation) {
        Level level = Level.coarse(run.recipe().get(Settings.FOV), observation);
        Holdout split = Holdout.of(level.observation(), fitter, step.explore().last());
        if (!split.holdsAnyOut()) {
            run.journal()
                    .explain(
                            "cross-validation",
                            "there are too few times to hold any out, so starts are judged by their fit");
        }
        int batch = level.affords(step.options().get(Search.STARTS), FEWEST_STARTS);
        List<Entrant> entrants = new ArrayList<>();
        do {
            int first = entrants.size();
            entrants.addAll(fitter.inParallel(batch, (each, i) -> enter(each, level, split, first + i)));
            entrants.sort(
                    Comparator.comparingDouble(entrant -> entrant.heldOut().chiSquared()));
        } while (entrants.size() < MOST_BATCHES * batch && leavesDoubt(entrants));
        return entrants;
    }

    private Entrant enter(Fitter each, Level level, Holdout split, int start) {
        Variant prior = step.priors().get(start % step.priors().size());
        Candidate candidate = each.with(prior.applyTo(run.recipe()))
                .fit(split.training(), prior.prior(each, level), seed(start), prior.applyTo(step.explore()), 0);
        return new Entrant(
                prior, candidate, each.test(split.test(), step.explore().last(), candidate.model()));
    }

    /** If the best start fits poorly and no other comes near it, a better minimum has probably not been found yet. */
    private static boolean leavesDoubt(List<Entrant> bestFirst) {
        return bestFirst.size() > 1
                && bestFirst.get(0).candidate().fit().chiSquared() > POOR_FIT
                && !bestFirst.get(1).heldOut().isAsGoodAs(bestFirst.get(0).heldOut());
    }

    /** Only baselines that the coarse image resolves can be judged by it. */
    private BitSet outliers(Level fine, Estimate coarse) {
        Observation observation = fine.observation();
        if (observation.find(Visibilities.class).isEmpty()) {
            return new BitSet();
        }
        double longest = 1.001
                * Level.MOST_COARSE_RESOLUTIONS
                / fine.grid().fieldOfView().radians();
        VisibilityBuffer model = fitter.tools()
                .composer()
                .predict(
                        observation.samples(),
                        coarse.image(),
                        run.recipe().get(Settings.TRANSFORM),
                        fitter.tools().workers());
        Arrays.stream(new Dataset(observation, run.recipe()).withinSites())
                .forEach(sample -> model.add(sample, coarse.outsideFluxJy(), 0));
        BitSet outliers = Residuals.outliers(
                observation.withFlags(i -> observation.samples().length(i) > longest), model);
        run.journal()
                .explain(
                        "outliers",
                        "%d of %d visibilities lie far from the best coarse image, and were left out",
                        outliers.cardinality(),
                        observation.samples().size());
        return outliers;
    }

    private List<Candidate> refine(Level level, List<Entrant> survivors) {
        Dataset data = new Dataset(level.observation(), run.recipe());
        return fitter.inParallel(survivors.size(), (each, rank) -> {
            Entrant survivor = survivors.get(rank);
            Variant prior = survivor.prior();
            Candidate refined = each.with(prior.applyTo(run.recipe()))
                    .fit(
                            data,
                            remembering(
                                    prior.prior(each, level),
                                    survivor.candidate().image()),
                            seed(rank),
                            prior.applyTo(step.refine()),
                            survivor.candidate().estimate().outsideShare());
            return new Candidate(
                    refined.estimate(),
                    refined.model(),
                    Stream.concat(survivor.candidate().rounds().stream(), refined.rounds().stream())
                            .toList());
        });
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
        double memory = step.options().get(Search.MEMORY);
        Arrays.setAll(pixels, i -> Math.pow(pixels[i] + floor, memory) * Math.pow(bell[i], 1 - memory));
        return ImageContext.of(context.prior().withPixels(pixels).withFluxJy(context.fluxJy()), context.resolution())
                .withFreePixels(context::isFree);
    }

    private long seed(int index) {
        return new SplittableRandom(run.recipe().get(Settings.SEED))
                .longs(index + 1L)
                .skip(index)
                .findFirst()
                .orElseThrow();
    }
}
