package org.cloister.engine.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.OptimizerResult;
import org.cloister.api.plugin.StopReason;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.RoundRecord;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.search.FieldSizes;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.search.GriddedData;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.engine.internal.sky.Unknown;

/** Finds the minima of a sky of shapes: first on a smoothed cost over some of the data, then on the true one. */
public final class GlobalFit implements AutoCloseable {
    /** Enough to show the sky's form, and few enough for thousands of guesses. */
    private static final int EXPLORED_SAMPLES = 1500;

    /** So many of the smoothed cost's minima are refined. */
    private static final int REFINED = 6;

    /** Each measurement of the curvature takes a gradient for each unknown, so more would take hours. */
    private static final int MOST_UNKNOWNS = 400;

    /** The shortest baselines are those that this share of the samples is shorter than, so never just one. */
    private static final double SHORTEST_SHARE = 0.02;

    /** A giant star may be so many of their fringes wide. */
    private static final double WIDEST_IN_FRINGES = 2;

    /** Minima whose costs differ by less than this are equal, as mirror images are to amplitudes. */
    private static final double TIE = 0.05;

    private final CostSurface smooth;
    private final CostSurface exact;
    private final RandomStarts guesses;
    private final List<TrialSky> minima;

    /**
     * Searches.
     *
     * @throws InputException if there are more unknowns than data
     */
    public GlobalFit(Fitter fitter, Dataset data, ImageContext frame, Round explore, Round refine) {
        exact = new CostSurface(fitter, data, frame, refine);
        requireEnoughData();
        if (data.observation().isNormalized()
                || fitter.plan().find(Settings.FLUX).isPresent()) {
            exact.model.requireRoomForTotal();
        }
        Observation all = data.observation();
        Dataset few = all.samples().size() > EXPLORED_SAMPLES
                ? new Dataset(GriddedData.thinned(all, EXPLORED_SAMPLES), fitter.plan())
                : data;
        smooth = possible(explore, fitter, few)
                .map(round -> new CostSurface(fitter, few, frame, round))
                .orElse(exact);
        guesses = new RandomStarts(
                exact.model,
                WIDEST_IN_FRINGES * FieldSizes.fringeOfShortest(all, SHORTEST_SHARE),
                fitter.plan().get(Settings.SEED));
        minima = minimaOf(exact.model.start());
        if (!Double.isFinite(minima.get(0).cost())) {
            throw new InputException("the model or a data term gave a value that is not a finite number");
        }
    }

    /** The factor on the stated smearing that the best minimum prefers, if the search was made with a factor of one. */
    public Optional<SmearingFactor> betterSmearing() {
        return SmearingFactor.find(exact, minima.get(0));
    }

    /** The errors and the rest, which take about as long again as the search. */
    public FitOutcome conclude(boolean scalesToShortBaselines) {
        TrialSky chosen = preferred();
        LevenbergMarquardt polish =
                new LevenbergMarquardt(exact.model, exact.cost(), exact.round, chosen, index -> true);
        TrialSky best = DistinctMinima.withUsualDirections(exact, polish.run(exact.progress()));
        BestFitAnalysis findings = new BestFitAnalysis(exact, best, scalesToShortBaselines);
        FittedSky fitted = findings.fitted(
                DistinctMinima.rivalsOf(exact, chosen, best, minima),
                like -> minimaOf(like).get(0));
        VisibilityBuffer model = Buffers.copyOf(exact.cost().observe(best));
        RoundRecord record = new RoundRecord(
                OptimizerResult.of(
                        polish.isConverged() ? StopReason.CONVERGED : StopReason.ITERATION_LIMIT,
                        best.cost(),
                        polish.costs().length),
                exact.evaluations() + (smooth.equals(exact) ? 0 : smooth.evaluations()),
                exact.addedNoise(),
                exact.cost().terms().stream().map(term -> term.fit(model)).toList(),
                polish.costs());
        return new FitOutcome(
                fitted,
                record,
                findings.understated(),
                findings.missingPart(),
                exact.model.holdsTotal,
                findings.isScaled(),
                MultiStartSearch.keepsToStart(exact.model));
    }

    @Override
    public void close() {
        exact.close();
        if (!smooth.equals(exact)) {
            smooth.close();
        }
    }

    /** The minima of the parts that a trial has, the best first. */
    private List<TrialSky> minimaOf(TrialSky like) {
        ShapeModel model = exact.model;
        TrialSky start = like.withValues(model.start().values());
        List<TrialSky> starts = new ArrayList<>();
        if (model.unknowns.stream().anyMatch(Unknown::isStarted)) {
            starts.add(start);
            starts.addAll(smooth.descend(List.of(start)));
        }
        if (MultiStartSearch.keepsToStart(model)) {
            return DistinctMinima.distinct(exact, exact.descend(starts));
        }
        new MultiStartSearch(smooth, guesses)
                .fromNothing(start).stream().limit(REFINED).forEach(starts::add);
        if (!Arrays.equals(like.values(), start.values())) {
            starts.add(like);
        }
        return new MultiStartSearch(exact, guesses)
                .improved(DistinctMinima.distinct(exact, exact.descend(starts)), false);
    }

    /**
     * Of minima that fit equally well, the one that is nearest to what the user gave. Two unresolved stars fit about as
     * well under each other's names, and the first part is then taken to be the brighter.
     */
    private TrialSky preferred() {
        ShapeModel model = exact.model;
        double unit = exact.roughness(minima.get(0));
        TrialSky best = minima.stream()
                .filter(minimum -> minimum.cost() < minima.get(0).cost() + BestFitAnalysis.MOST_EXTRA_COST * unit)
                .filter(minimum -> model.brightest(minimum).equals(model.parts.get(0)))
                .filter(minimum -> DistinctMinima.havePlacesAlike(model, minimum, minima.get(0)))
                .findFirst()
                .orElse(minima.get(0));
        return minima.stream()
                .filter(minimum -> minimum.cost() >= best.cost() && minimum.cost() < best.cost() + TIE * unit)
                .min(Comparator.comparingDouble(minimum -> model.indices()
                        .filter(index -> model.unknown(index).isStarted())
                        .mapToDouble(index -> Math.abs(minimum.value(index)
                                        - model.unknown(index).start())
                                / model.largeChange(index))
                        .sum()))
                .orElseThrow();
    }

    private void requireEnoughData() {
        int unknowns = new FreeDirections(exact.model, exact.model.start(), index -> true).size();
        if (unknowns > exact.cost().count()) {
            throw new InputException(("the model has more parameters than there are data: %d are free, and the data "
                            + "terms have %d measurements. Fix some parameters, or take fewer shapes")
                    .formatted(unknowns, exact.cost().count()));
        }
        if (unknowns > MOST_UNKNOWNS) {
            throw new InputException("the model has %d free parameters, and a fit can take %d; make an image instead"
                    .formatted(unknowns, MOST_UNKNOWNS));
        }
    }

    /** The round with the terms that the data can give: three stations, for one, have no closure amplitudes. */
    static Optional<Round> possible(Round round, Fitter fitter, Dataset data) {
        List<String> names = round.terms().keySet().stream()
                .filter(name -> fitter.terms().canBind(name, data.terms()))
                .toList();
        return names.isEmpty() ? Optional.empty() : Optional.of(round.withTerms(names));
    }
}
