package org.cloister.engine.internal.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cloister.engine.internal.parts.ResidualMaps;
import org.cloister.engine.internal.sky.ShapePart;

/**
 * Looks for the minima of one surface. Parts are added in turn, each at the peaks of the residuals' maps and in many
 * forms among the others. Then each is taken out and added again, until that gains nothing.
 */
final class MultiStartSearch {
    /** So many of the best skies are kept while parts are added, since the best of few parts may mislead. */
    private static final int BEAM = 3;

    /** The highest peaks that are tried. The true one is lower than its sidelobes only in sparse data. */
    private static final int PEAKS = 16;

    /** The shares of the others' flux that a part is tried with at a peak. */
    private static final List<Double> SHARES = List.of(0.002, 0.01, 0.05, 0.2, 0.7);

    /** Guesses for each unknown that they range over. A size's basin can be a twentieth of its range. */
    private static final int GUESSES_PER_UNKNOWN = 40;

    /** Descents from each kind of guess, shared among the parts of a model that has many. */
    private static final int DESCENTS = 16;

    private static final int FEWEST_DESCENTS = 4;
    private static final int MOST_PASSES = 4;

    /** A pass that lowers the cost by less than this has only settled further into the same minimum. */
    private static final double LEAST_GAIN = 1;

    /** A model of more parts, each with a place, is a considered start, and its parts keep their names. */
    private static final int MOST_PLACED_PARTS_TO_MOVE = 3;

    private final CostSurface surface;
    private final ShapeModel model;
    private final RandomStarts guesses;
    private final int descents;

    MultiStartSearch(CostSurface surface, RandomStarts guesses) {
        this.surface = surface;
        this.guesses = guesses;
        model = surface.model;
        descents = Math.max(FEWEST_DESCENTS, DESCENTS / model.parts.size());
    }

    /** Whether the user has placed every part of a large model, so that only the minimum below that is wanted. */
    static boolean keepsToStart(ShapeModel model) {
        return model.parts.size() > MOST_PLACED_PARTS_TO_MOVE
                && model.parts.stream().allMatch(part -> isPlaced(model, part));
    }

    /** The minima of a sky that has the same parts as a trial, the best first. */
    List<TrialSky> fromNothing(TrialSky like) {
        TrialSky placed = like;
        for (int part : like.present().stream().toArray()) {
            placed = placed.withPart(part, isPlaced(model, model.parts.get(part)));
        }
        List<TrialSky> found = new ArrayList<>(builtUpon(placed, like));
        if (!placed.present().isEmpty() && like.present().cardinality() <= MOST_PLACED_PARTS_TO_MOVE) {
            found.addAll(builtUpon(new TrialSky(like.values(), new BitSet(), like.cost()), like));
        }
        if (like.present().cardinality() > 1) {
            int unknowns = model.partsOf(like)
                    .mapToInt(part -> 2 + guesses.freedomOf(part))
                    .sum();
            found.addAll(surface.descend(bestOf(() -> guesses.scattered(like), unknowns, 2 * descents)));
        }
        return improved(DistinctMinima.distinct(surface, found), true);
    }

    /**
     * Some minima, with any that lie one change away from the best.
     *
     * @param inAnyForm whether parts are also tried in many forms, and not only at the maps' peaks
     */
    List<TrialSky> improved(List<TrialSky> minima, boolean inAnyForm) {
        List<TrialSky> found = minima;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            TrialSky before = found.get(0);
            for (int part : before.present().stream().toArray()) {
                found = with(found, changesOf(found.get(0), part, inAnyForm));
            }
            found = with(found, List.of(guesses.mirrored(found.get(0))));
            if (!(found.get(0).cost() < before.cost() - LEAST_GAIN * surface.roughness(found.get(0)))) {
                break;
            }
        }
        return found;
    }

    private List<TrialSky> builtUpon(TrialSky base, TrialSky like) {
        List<TrialSky> beam = base.present().isEmpty() ? List.of(base) : surface.descend(List.of(base));
        for (int part :
                like.present().stream().filter(k -> !base.present().get(k)).toArray()) {
            List<TrialSky> starts = new ArrayList<>();
            for (TrialSky others : beam.subList(0, Math.min(BEAM, beam.size()))) {
                starts.addAll(atPeaks(others, part));
                starts.addAll(among(others, part));
            }
            beam = DistinctMinima.distinct(surface, surface.descend(starts));
        }
        return beam;
    }

    private List<TrialSky> changesOf(TrialSky best, int index, boolean inAnyForm) {
        ShapePart part = model.parts.get(index);
        List<TrialSky> starts = new ArrayList<>();
        if (guesses.freedomOf(part) > 0) {
            starts.addAll(
                    bestOf(() -> guesses.reshaped(best, part), inAnyForm ? guesses.freedomOf(part) : 1, descents / 2));
        }
        if (best.present().cardinality() == 1
                || (isPlaced(model, part) && model.parts.size() > MOST_PLACED_PARTS_TO_MOVE)) {
            return starts;
        }
        // Without its brightest part a sky is no guide to where that should be.
        if (!part.equals(model.brightest(best))) {
            TrialSky others =
                    surface.descend(List.of(best.withPart(index, false))).get(0);
            starts.addAll(atPeaks(others, index));
            starts.addAll(
                    model.canMove(part)
                            ? bestOf(() -> guesses.hopped(best, part), inAnyForm ? 2 : 1, descents)
                            : List.of());
            starts.addAll(inAnyForm ? among(others, index) : List.of());
        }
        model.partsOf(best)
                .limit(best.present().get(0, index).cardinality())
                .filter(other -> !other.isLike(part))
                .forEach(other -> starts.addAll(bestOf(() -> guesses.swapped(best, part, other), 0, 1)));
        return starts;
    }

    private List<TrialSky> atPeaks(TrialSky others, int index) {
        ShapePart part = model.parts.get(index);
        boolean needsNoPlace = others.present().isEmpty() && !surface.fixesPosition();
        if (needsNoPlace || !model.canMove(part)) {
            return List.of();
        }
        List<TrialSky> best = new ArrayList<>();
        for (ResidualMaps.Peak peak : peaksFor(part, others)) {
            best.addAll(surface.bestOf(
                    SHARES.stream()
                            .flatMap(share -> Stream.generate(() -> guesses.at(others, index, peak.spot(), share))
                                    .limit(1 + guesses.freedomOf(part)))
                            .toList(),
                    1));
        }
        return best.stream().sorted(TrialSky.BEST_FIRST).limit(descents).toList();
    }

    /** Wide spots have peaks wherever a model is rough, so they do not compete with points for a place in the list. */
    private List<ResidualMaps.Peak> peaksFor(ShapePart part, TrialSky others) {
        List<ResidualMaps.Peak> peaks =
                new ArrayList<>(surface.peaks(others, spot -> spot.fwhm() == 0 && guesses.allows(part, spot), PEAKS));
        if (!part.own().isEmpty()) {
            peaks.addAll(surface.peaks(others, spot -> spot.fwhm() > 0 && guesses.allows(part, spot), PEAKS / 2));
        }
        return peaks;
    }

    private List<TrialSky> among(TrialSky others, int index) {
        int own = guesses.freedomOf(model.parts.get(index));
        return others.present().isEmpty()
                ? bestOf(() -> guesses.among(others, index), 2 * own, own == 0 ? 1 : descents)
                : bestOf(() -> guesses.among(others, index), 2 + own, descents);
    }

    private List<TrialSky> bestOf(Supplier<TrialSky> guess, int unknowns, int count) {
        return surface.bestOf(
                Stream.generate(guess)
                        .limit(Math.max(FEWEST_DESCENTS, GUESSES_PER_UNKNOWN * unknowns))
                        .toList(),
                count);
    }

    private List<TrialSky> with(List<TrialSky> minima, List<TrialSky> starts) {
        return DistinctMinima.distinct(
                surface,
                Stream.concat(minima.stream(), surface.descend(starts).stream()).toList());
    }

    private static boolean isPlaced(ShapeModel model, ShapePart part) {
        return model.unknown(part.east()).isStarted()
                && model.unknown(part.north()).isStarted();
    }
}
